// There is one slot for a policy change. Were any owner free to take it, one of them could put off their own
// removal for ever; and so they could by holding it, if proposing again wiped out what stood against them.
import { countingVoters, isExpired, votersFor } from "./ballot";
import type { Objections, Policy, PolicyChange } from "./records";
import { isOwner } from "./roles";
import { readRecord, writeRecord } from "./side-records";

/** An owner who proposes anew in every block is never there to be rejected. This many tries end their claim. */
const PROTECTED_CHANGES = 3;

function readAll(): Objections[] {
  return readRecord("objections")?.proposers ?? [];
}

function standingAgainst(policy: Policy, change: PolicyChange): Objections {
  const { proposer } = change;
  const earlier = readAll().find((entry) => entry.proposer === proposer);
  const settled = [...votersFor(change, "approved"), ...votersFor(change, "rejected")];
  const carried = (earlier?.by ?? []).filter((owner) => !settled.includes(owner) && isOwner(policy, owner));
  return {
    proposer,
    by: [...carried, ...countingVoters(policy, change, "rejected")],
    closed: earlier?.closed ?? 0,
  };
}

/** As the views give it. */
export function describeClaim(
  policy: Policy,
  change: PolicyChange,
): { objections: string[]; protected: boolean } {
  const { by, closed } = standingAgainst(policy, change);
  return { objections: by, protected: closed < PROTECTED_CHANGES };
}

export function mayReplace(policy: Policy, open: PolicyChange, by: string): boolean {
  if (open.proposer === by || isExpired(open)) return true;
  const claim = describeClaim(policy, open);
  return !claim.protected || claim.objections.filter((owner) => owner !== by).length + 1 >= policy.threshold;
}

/** A new policy clears every account. Being displaced clears the proposer's, so that it is used only once. */
export function carryObjections(policy: Policy, change: PolicyChange, status: string, by: string): void {
  const proposers =
    status === "applied" ? [] : readAll().filter((entry) => entry.proposer !== change.proposer);
  if (status !== "applied" && (status !== "replaced" || by === change.proposer)) {
    const standing = standingAgainst(policy, change);
    proposers.push({ ...standing, closed: Math.min(standing.closed + 1, PROTECTED_CHANGES) });
  }
  writeRecord("objections", proposers.length > 0 ? { proposers } : null);
}
