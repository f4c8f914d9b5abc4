import { countingVoters, hasPassed } from "./ballot";
import { baseAcceptGas, describeGas, withinMaxGas } from "./gas";
import { describeClaim } from "./objections";
import type { Ballot, Policy, Proposal } from "./records";

export const MAX_FAILED_ATTEMPTS = 10;

export function isDeploying(proposal: Proposal): boolean {
  return proposal.deploying_until !== null && !hasPassed(proposal.deploying_until);
}

/** `lastFailed` is false while the last attempt is under way, and once it has succeeded. */
function proposalFields(proposal: Proposal, lastFailed: boolean): object {
  const failed = lastFailed ? proposal.attempts : proposal.attempts.slice(0, -1);
  return {
    // JSON leaves out what is undefined.
    attempts: undefined,
    attempt_count: undefined,
    deploying_until: undefined,
    accept_gas: String(withinMaxGas(baseAcceptGas(proposal.size, proposal.init_call))),
    failed_attempts: failed.slice(-MAX_FAILED_ATTEMPTS),
    failed_attempt_count: proposal.attempt_count - (lastFailed ? 0 : 1),
  };
}

function toJson(policy: Policy, ballot: Ballot, extra: object): string {
  const json = JSON.stringify({
    ...ballot,
    proposed_at: undefined,
    approvals: countingVoters(policy, ballot, "approved"),
    rejections: countingVoters(policy, ballot, "rejected"),
    ...extra,
  });
  // near-versionist gives this one as a bare integer, which no JavaScript number can hold.
  return `{"proposed_at":${ballot.proposed_at},${json.slice(1)}`;
}

/** An open ballot as the views give it. */
export function describeOpen(policy: Policy, ballot: Ballot | null): string {
  if (!ballot) return "null";
  if (ballot.kind === "policy") return toJson(policy, ballot, describeClaim(policy, ballot));
  const deploying = isDeploying(ballot);
  return toJson(policy, ballot, { ...proposalFields(ballot, !deploying), ...describeGas(ballot), deploying });
}

/** A history entry. An attempt that is under way when its proposal is closed otherwise can only fail. */
export function describeClosed(policy: Policy, ballot: Ballot, closing: { status: string }): string {
  if (ballot.kind === "policy") return toJson(policy, ballot, closing);
  const fields = proposalFields(ballot, closing.status !== "deployed");
  return toJson(policy, ballot, { ...fields, deploying: false, ...closing });
}
