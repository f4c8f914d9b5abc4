import { failArgument, isAbsent, optionalId } from "./arguments";
import type { Fields } from "./config";
import { emitStep } from "./events";
import { fail } from "./fail";
import { caller, nowNs } from "./host";
import type { Ballot, BallotFields, Policy, Slot, State, Time, Vote } from "./records";
import { isOwner } from "./roles";

const NS_PER_MS = 1_000_000n;

export function timeIn(ms: number): Time {
  return String(nowNs() + BigInt(ms) * NS_PER_MS);
}

export function hasPassed(time: Time): boolean {
  return nowNs() >= BigInt(time);
}

export function isExpired(ballot: Ballot): boolean {
  return ballot.expires_at !== null && hasPassed(ballot.expires_at);
}

/** Takes the next id, and fixes the times so that no later policy can move them. */
export function startBallot(
  state: State,
  subject: { checksum: string; memo: string | null; expiryMs: number | null },
): BallotFields {
  const { cooldown } = state.policy;
  return {
    id: state.next_id++,
    checksum: subject.checksum,
    proposer: caller(),
    proposed_at: timeIn(0),
    cooldown,
    ready_at: timeIn(cooldown),
    expires_at: subject.expiryMs === null ? null : timeIn(cooldown + subject.expiryMs),
    memo: subject.memo,
    votes: [],
  };
}

export function emitProposed(ballot: Ballot, details: object): void {
  const { ready_at, expires_at, memo } = ballot;
  emitStep(ballot, "proposed", ballot.proposer, { ready_at, expires_at, memo, ...details });
}

/** The open ballot in a slot, provided that it is the one that the arguments name. */
export function namedBallot<S extends Slot>(state: State, slot: S, args: Fields): NonNullable<State[S]> {
  const id = optionalId(args);
  const { checksum } = args;
  const ballot = state[slot];
  if (!ballot) {
    fail(
      "ERR_NO_PROPOSAL",
      slot === "proposal" ? "No upgrade is proposed." : "No policy change is proposed.",
    );
  }
  if (id !== null && id !== ballot.id) {
    fail("ERR_WRONG_PROPOSAL", `The open proposal is ${ballot.id}, not ${id}. Review it before you vote.`);
  }
  if (!isAbsent(checksum)) {
    if (typeof checksum !== "string") failArgument("checksum", "a SHA-256 in hex");
    if (checksum !== ballot.checksum && checksum.toLowerCase() !== ballot.checksum) {
      fail(
        "ERR_WRONG_CHECKSUM",
        `The open proposal's checksum is ${ballot.checksum}. Review it before you vote.`,
      );
    }
  }
  return ballot as NonNullable<State[S]>;
}

export function votersFor(ballot: Ballot, vote: Vote["vote"]): string[] {
  return ballot.votes.filter((cast) => cast.vote === vote).map((cast) => cast.by);
}

/** Those of the voters who are owners now. */
export function countingVoters(policy: Policy, ballot: Ballot, vote: Vote["vote"]): string[] {
  return votersFor(ballot, vote).filter((voter) => isOwner(policy, voter));
}

/** Replaces the owner's earlier vote. Repeating a vote changes nothing, so a retried transaction is harmless. */
export function castVote(ballot: Ballot, by: string, vote: Vote["vote"], reason: string | null = null): void {
  if (votersFor(ballot, vote).includes(by)) return;
  ballot.votes = ballot.votes.filter((cast) => cast.by !== by);
  ballot.votes.push({ by, vote, at: timeIn(0), reason });
  emitStep(ballot, "voted", by, { vote, reason });
}

export function requireApprovals(policy: Policy, approvals: string[]): void {
  if (approvals.length < policy.threshold) {
    fail(
      "ERR_NOT_ENOUGH_APPROVALS",
      `It has ${approvals.length} of the ${policy.threshold} approvals it needs.`,
    );
  }
}
