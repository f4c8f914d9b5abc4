import type { GovernedContract, Policy, Verdict } from "@/lib/governance/model";

/** All that a rehearsal of the next upgrade vouches for. If it changes, the rehearsal is void. */
export function proofSubject({ accountId, account, policy, roles }: GovernedContract): string {
  return JSON.stringify([accountId, account.checksum, policy, roles]);
}

/** Whether the keys may still go, given the contract as it was when an upgrade without them was rehearsed. */
export function judgeKeyRemoval(proven: GovernedContract, now: GovernedContract): Verdict {
  if (proofSubject(proven) === proofSubject(now)) return { allowed: true };
  return {
    allowed: false,
    reason: "The contract's code or policy has changed since the rehearsal. Close this and look again.",
  };
}

/** What no rehearsal shows. Each needs an acknowledgement. */
export function keyRemovalConcerns(policy: Policy | null): string[] {
  if (!policy || policy.owners.length === 0 || policy.threshold < policy.owners.length) return [];
  return [
    policy.owners.length === 1
      ? `If ${policy.owners[0]} loses its keys, the contract can never be upgraded again`
      : "Every owner must approve, so one lost key locks the contract for good",
  ];
}
