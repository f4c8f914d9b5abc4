import { failArgument, isAbsent, optionalText, readArguments } from "./arguments";
import {
  castVote,
  countingVoters,
  hasPassed,
  isExpired,
  namedBallot,
  requireApprovals,
  votersFor,
} from "./ballot";
import { fail } from "./fail";
import { closeBallot } from "./history";
import type { Slot, State } from "./records";
import { requireOwner } from "./roles";
import { loadState, saveState } from "./storage";

interface Approval<S extends Slot> {
  ballot: NonNullable<State[S]>;
  by: string;
}

function castApproval<S extends Slot>(state: State, slot: S): Approval<S> {
  const by = requireOwner(state.policy);
  const args = readArguments();
  if (isAbsent(args.checksum)) failArgument("checksum", "the SHA-256, in hex, of what you approve");
  const ballot = namedBallot(state, slot, args);
  if (isExpired(ballot)) fail("ERR_EXPIRED", "The proposal has expired. It has to be proposed again.");
  castVote(ballot, by, "approved");
  return { ballot, by };
}

/** What accepting code and accepting a policy share: the caller approves, and the ballot must then have passed. */
export function castDecidingApproval<S extends Slot>(state: State, slot: S): Approval<S> {
  const { ballot, by } = castApproval(state, slot);
  if (!hasPassed(ballot.ready_at)) {
    const readyAt = new Date(Number(ballot.ready_at.slice(0, -6))).toISOString();
    fail("ERR_TOO_EARLY", `The cooldown ends at ${readyAt}.`);
  }
  requireApprovals(state.policy, countingVoters(state.policy, ballot, "approved"));
  return { ballot, by };
}

function approve(slot: Slot): void {
  const state = loadState();
  castApproval(state, slot);
  saveState(state);
}

function revoke(slot: Slot): void {
  const state = loadState();
  const by = requireOwner(state.policy);
  const ballot = namedBallot(state, slot, readArguments());
  if (!votersFor(ballot, "approved").includes(by))
    fail("ERR_NOT_APPROVED", `${by} has no approval to revoke.`);
  castVote(ballot, by, "revoked");
  saveState(state);
}

function reject(slot: Slot): void {
  const state = loadState();
  const { policy } = state;
  const by = requireOwner(policy, state[slot]?.proposer);
  const args = readArguments();
  const reason = optionalText(args, "reason");
  const ballot = namedBallot(state, slot, args);
  if (isExpired(ballot)) closeBallot(state, ballot, "expired", by, reason);
  else if (by === ballot.proposer) closeBallot(state, ballot, "withdrawn", by, reason);
  else {
    castVote(ballot, by, "rejected", reason);
    if (countingVoters(policy, ballot, "rejected").length >= policy.rejections_needed) {
      closeBallot(state, ballot, "rejected", by, reason);
    }
  }
  saveState(state);
}

export function approve_update(): void {
  approve("proposal");
}

export function revoke_update_approval(): void {
  revoke("proposal");
}

export function reject_update(): void {
  reject("proposal");
}

export function approve_update_policy(): void {
  approve("policy_change");
}

export function revoke_update_policy_approval(): void {
  revoke("policy_change");
}

export function reject_update_policy(): void {
  reject("policy_change");
}
