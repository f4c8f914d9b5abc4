import { declaredShape } from "./app-state/shape";
import { timeIn } from "./ballot";
import { decodeBase64 } from "./base64";
import { isDeploying, MAX_FAILED_ATTEMPTS } from "./describe";
import { emitStep } from "./events";
import { fail } from "./fail";
import { baseAcceptGas, finishGas, noteFaultsGas, settleGas, withinMaxGas } from "./gas";
import { host, ownAccount, readKey } from "./host";
import { DEPLOYED_METHOD, LEAVING_METHOD, SETTLED_METHOD } from "./method-names";
import type { Proposal, Shape } from "./records";
import { writeRecord } from "./side-records";
import { CODE_KEY, loadState, saveState } from "./storage";
import { castDecidingApproval } from "./vote";

// This only spares a second owner the gas. Safety comes from the batch, which checks that its attempt is current.
const DEPLOYING_MS = 5 * 60_000;

// Shares of the spare gas. Nearly all goes to the calls that read the app's state and run the author's hooks.
const STEP_WEIGHT = 30;
const SETTLE_WEIGHT = 1;
/** Tells a step from a call by a function-call key on the contract's own account, which can attach nothing. */
const STEP_YOCTO = 1;

/** A class that cannot even be constructed must not stop its own replacement. */
function liveShape(): Shape | null {
  try {
    return declaredShape();
  } catch {
    return null;
  }
}

function startBatch({ id, attempt_count, size, init_call, leaves_governance }: Proposal): void {
  const env = host();
  const account = ownAccount();
  const attempt = JSON.stringify({ id, attempt: attempt_count });
  const batch = env.promise_batch_create(account);
  const step = (method: string, gas: bigint): void =>
    env.promise_batch_action_function_call_weight(batch, method, attempt, STEP_YOCTO, gas, STEP_WEIGHT);

  if (init_call) step(LEAVING_METHOD, leaves_governance ? finishGas(size) : noteFaultsGas());
  env.promise_batch_action_deploy_contract(batch, readKey(CODE_KEY) as Uint8Array);
  if (init_call) {
    const { method, args, gas } = init_call;
    env.promise_batch_action_function_call(batch, method, decodeBase64(args), 0, BigInt(gas));
  }
  if (!leaves_governance) {
    step(DEPLOYED_METHOD, finishGas(size));
    const callback = env.promise_batch_then(batch, account);
    env.promise_batch_action_function_call_weight(
      callback,
      SETTLED_METHOD,
      attempt,
      0,
      settleGas(),
      SETTLE_WEIGHT,
    );
  }
  // The batch and not the callback, so that the transaction fails with the batch's own error while the
  // callback's record of that failure is kept.
  env.promise_return(batch);
}

export function accept_update(): void {
  const state = loadState();
  const { ballot: proposal, by } = castDecidingApproval(state, "proposal");
  if (isDeploying(proposal)) fail("ERR_DEPLOY_IN_PROGRESS", "Another accept of this proposal is under way.");
  const neededGas = withinMaxGas(baseAcceptGas(proposal.size, proposal.init_call));
  if (host().prepaid_gas() < neededGas) fail("ERR_NOT_ENOUGH_GAS", `Attach at least ${neededGas} gas.`);

  proposal.attempts = [...proposal.attempts.slice(-MAX_FAILED_ATTEMPTS), { by, at: timeIn(0) }];
  proposal.attempt_count++;
  // No callback follows an attempt to leave, so nothing would clear the mark.
  proposal.deploying_until = proposal.leaves_governance ? null : timeIn(DEPLOYING_MS);
  if (!proposal.leaves_governance) {
    const { id, attempt_count: attempt } = proposal;
    writeRecord("handover", { id, attempt, shape: liveShape(), faults: null });
  }
  saveState(state);
  emitStep(proposal, "accepted", by, { attempt: proposal.attempt_count });
  startBatch(proposal);
}
