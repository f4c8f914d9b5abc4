import { emitProposed, startBallot } from "./ballot";
import { supersede } from "./history";
import { inputBytes, reply, sha256Hex, writeKey } from "./host";
import { requireMaintainer } from "./roles";
import { CODE_KEY, loadState, saveState } from "./storage";
import { parseJsonUpload, parseJsonUploadWithInitCall, parseRawUpload, type Upload } from "./upload";

function propose(parse: (input: Uint8Array) => Upload): void {
  const state = loadState();
  const by = requireMaintainer(state.policy);
  const { code, initCall, memo, leavesGovernance } = parse(inputBytes());
  const checksum = sha256Hex(code);
  supersede(state, state.proposal, by);
  state.proposal = {
    kind: "code",
    ...startBallot(state, { checksum, memo, expiryMs: state.policy.expiry }),
    size: code.length,
    init_call: initCall,
    leaves_governance: leavesGovernance,
    attempts: [],
    attempt_count: 0,
    deploying_until: null,
  };
  writeKey(CODE_KEY, code);
  saveState(state);
  emitProposed(state.proposal, {
    size: code.length,
    init_method: initCall?.method ?? null,
    leaves_governance: leavesGovernance,
  });
  reply(JSON.stringify({ id: state.proposal.id, checksum }));
}

export function propose_update(): void {
  propose(parseJsonUpload);
}

export function propose_update_with_init_call(): void {
  propose(parseJsonUploadWithInitCall);
}

export function propose_update_raw(): void {
  propose(parseRawUpload);
}
