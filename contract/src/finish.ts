import { checkState, faultsLivedWith } from "./app-state/check";
import { countingVoters, requireApprovals, votersFor } from "./ballot";
import type { Fields } from "./config";
import { emitStep } from "./events";
import { fail } from "./fail";
import { closeBallot } from "./history";
import { decodeText, host, inputBytes } from "./host";
import { assertInBatch, assertOwnAccount } from "./private-calls";
import type { Policy, Proposal, State } from "./records";
import { askRole, findStandIn } from "./roles";
import { readHandover, writeRecord } from "./side-records";
import { loadState, saveState } from "./storage";
import { findWiringFault } from "./wiring";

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
  const fault = findWiringFault(exports);
  if (fault) fail("ERR_LOCKOUT", fault);
  // Without the list standing in: a hook that is broken from the start is not let through.
  const approvals = votersFor(proposal, "approved").filter((id) => askRole("owners", policy, id));
  if (approvals.length < policy.threshold) {
    fail("ERR_LOCKOUT", "The new code does not recognize the owners who approved it.");
  }
  if (
    ![proposal.proposer, ...policy.maintainers, ...approvals].some((id) => askRole("maintainers", policy, id))
  ) {
    fail("ERR_LOCKOUT", "The new code lets none of the known accounts propose an upgrade.");
  }
  // Under release 0.1 a hook could refuse by throwing. Rebuilt, it must not hand the role back to the list.
  const standIn = findStandIn(policy);
  if (standIn) {
    fail("ERR_LOCKOUT", `A hook throws about ${standIn}, which would let the list admit them. Return false.`);
  }
}

function recordDeploy(state: State, proposal: Proposal, by: string): void {
  closeBallot(state, proposal, "deployed", by);
  state.last_deployed_checksum = proposal.checksum;
  saveState(state);
}

/** The last action of the deploying batch. The SDK's builder passes the contract's module as `this`. */
export function on_update_deployed(this: Fields): void {
  assertOwnAccount();
  const state = loadState();
  const { proposal, by } = currentAttempt(state) ?? failStale();
  if (proposal.deploying_until === null) failStale();
  const handover = readHandover(proposal);
  // Release 0.1 attaches nothing. But an attempt of its own is open in this code only inside its batch.
  if (handover) assertInBatch();
  requireApprovals(state.policy, votersFor(proposal, "approved"));
  checkState(handover, proposal.init_call !== null);
  checkStillGoverned(this, state.policy, proposal);
  recordDeploy(state, proposal, by);
}

/** So that the new code can tell what the init call broke from what was so before. */
function noteFaults(proposal: Proposal): void {
  const handover = readHandover(proposal) ?? failStale();
  assertInBatch();
  writeRecord("handover", { ...handover, faults: faultsLivedWith(handover.shape) });
}

/** The first action of a batch with an init call: the last thing that the old code does. */
export function on_update_leaving(): void {
  assertOwnAccount();
  const state = loadState();
  const { proposal, by } = currentAttempt(state) ?? failStale();
  if (proposal.leaves_governance) leaveGovernance(state, proposal, by);
  else noteFaults(proposal);
}

function leaveGovernance(state: State, proposal: Proposal, by: string): void {
  assertInBatch();
  requireApprovals(state.policy, countingVoters(state.policy, proposal, "approved"));
  if (state.policy_change) {
    closeBallot(state, state.policy_change, "withdrawn", by, "The contract left governance.");
  }
  recordDeploy(state, proposal, by);
}

export function on_update_settled(): void {
  assertOwnAccount();
  if (host().promise_result(0, 0) === PROMISE_SUCCEEDED) return;
  const state = loadState();
  const current = currentAttempt(state);
  if (!current) return;
  current.proposal.deploying_until = null;
  writeRecord("handover", null);
  saveState(state);
  emitStep(current.proposal, "failed", current.by, { attempt: current.proposal.attempt_count });
}
