import { emitProposed, startBallot } from "./ballot";
import { fail } from "./fail";
import { baseAcceptGas, MAX_GAS } from "./gas";
import { supersede } from "./history";
import { inputBytes, reply, sha256Hex, writeKey } from "./host";
import type { Proposal } from "./records";
import { requireMaintainer } from "./roles";
import { CODE_KEY, loadState, saveState } from "./storage";
import { parseJsonUpload, parseRawUpload, type Upload } from "./upload";

/** Votes, failed attempts and a policy change all add to the state, and so to the gas of an accept. */
const ROOM_FOR_VOTES_BYTES = 8192;

/** Once the state is saved, since the proposal's own arguments count. */
function requireAcceptable({ size, init_call }: Proposal): void {
  const excess = baseAcceptGas(size, init_call, ROOM_FOR_VOTES_BYTES) - MAX_GAS;
  if (excess <= 0n) return;
  const most = BigInt(init_call?.gas ?? 0) - excess;
  fail("ERR_INVALID_GAS", `No accept could give the init call more than ${most} gas.`);
}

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
  requireAcceptable(state.proposal);
  emitProposed(state.proposal, {
    size: code.length,
    init_method: initCall?.method ?? null,
    leaves_governance: leavesGovernance,
  });
  reply(JSON.stringify({ id: state.proposal.id, checksum }));
}

export function propose_update(): void {
  propose((input) => parseJsonUpload(input, false));
}

export function propose_update_with_init_call(): void {
  propose((input) => parseJsonUpload(input, true));
}

export function propose_update_raw(): void {
  propose(parseRawUpload);
}
