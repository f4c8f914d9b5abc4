import { countingVoters, requireApprovals, votersFor } from "./ballot";
import { checkState } from "./check-state";
import type { Fields } from "./config";
import { emitStep } from "./events";
import { fail } from "./fail";
import { closeBallot } from "./history";
import { decodeText, host, inputBytes } from "./host";
import { CHANGE_METHODS, VIEW_METHODS } from "./method-names";
import type { Policy, Proposal, State } from "./records";
import { assertPrivate, isMaintainer } from "./roles";
import { loadState, saveState } from "./storage";

const PROMISE_SUCCEEDED = 1n;

/** The open proposal and who accepted it, unless it was closed or accepted again since this call was sent. */
function currentAttempt(state: State): { proposal: Proposal; by: string } | null {
  const { id, attempt } = JSON.parse(decodeText(inputBytes()));
  const { proposal } = state;
  if (!proposal || proposal.id !== id || proposal.attempt_count !== attempt) return null;
  const last = proposal.attempts[proposal.attempts.length - 1];
  return last ? { proposal, by: last.by } : null;
}

function failStale(): never {
  return fail(
    "ERR_STALE_ATTEMPT",
    "The proposal was closed or accepted again before this deploy could finish.",
  );
}

/** Runs in the new code, so it sees the methods and the hooks that the next upgrade will have to go through. */
function checkStillGoverned(exports: Fields, policy: Policy, proposal: Proposal): void {
  const missing = CHANGE_METHODS.concat(VIEW_METHODS).find((name) => typeof exports[name] !== "function");
  if (missing) fail("ERR_LOCKOUT", `The new code does not export ${missing}.`);
  const approvals = countingVoters(policy, proposal, "approved");
  if (approvals.length < policy.threshold) {
    fail("ERR_LOCKOUT", "The new code does not recognize the owners who approved it.");
  }
  if (![proposal.proposer, ...policy.maintainers, ...approvals].some((id) => isMaintainer(policy, id))) {
    fail("ERR_LOCKOUT", "The new code lets none of the known accounts propose an upgrade.");
  }
}

function recordDeploy(state: State, proposal: Proposal, by: string): void {
  closeBallot(state, proposal, "deployed", by);
  state.last_deployed_checksum = proposal.checksum;
  saveState(state);
}

/** The last action of the deploying batch. The SDK's builder passes the contract's module as `this`. */
export function on_update_deployed(this: Fields): void {
  assertPrivate();
  const state = loadState();
  const { proposal, by } = currentAttempt(state) ?? failStale();
  if (proposal.deploying_until === null) failStale();
  requireApprovals(state.policy, votersFor(proposal, "approved"));
  checkState();
  checkStillGoverned(this, state.policy, proposal);
  recordDeploy(state, proposal, by);
}

/** The first action of a batch that leaves governance: the last thing that the old code does. */
export function on_update_leaving(): void {
  assertPrivate();
  const state = loadState();
  const { proposal, by } = currentAttempt(state) ?? failStale();
  if (!proposal.leaves_governance) failStale();
  requireApprovals(state.policy, countingVoters(state.policy, proposal, "approved"));
  if (state.policy_change) {
    closeBallot(state, state.policy_change, "withdrawn", by, "The contract left governance.");
  }
  recordDeploy(state, proposal, by);
}

export function on_update_settled(): void {
  assertPrivate();
  if (host().promise_result(0, 0) === PROMISE_SUCCEEDED) return;
  const state = loadState();
  const current = currentAttempt(state);
  if (!current) return;
  current.proposal.deploying_until = null;
  saveState(state);
  emitStep(current.proposal, "failed", current.by, { attempt: current.proposal.attempt_count });
}
