import type { GovernedContract, Policy, Verdict } from "@/lib/governance/model";
import { canName, MAX_GAS_KEY_BURN } from "@/lib/near/keys";
import { formatNear } from "@/lib/near/units";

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

/** Why this key cannot be deleted from here, and what to do; null if it can. */
export function whyKept(publicKey: string, gasBalance = 0n): string | null {
  if (!canName(publicKey))
    return "NEAR lists this key only by its hash, which no action can name. Delete it with the tool that added it, by its whole public key.";
  if (gasBalance <= MAX_GAS_KEY_BURN) return null;
  return `This gas key holds ${formatNear(gasBalance)}, and NEAR deletes none with over ${formatNear(MAX_GAS_KEY_BURN)}. Withdraw its balance to the account first.`;
}

/** What deleting these keys burns. */
export function burnOf(keys: string[], gasBalances: Record<string, bigint>): bigint {
  return keys.reduce((total, key) => total + (gasBalances[key] ?? 0n), 0n);
}

export function burnConcerns(amount: bigint): string[] {
  return amount > 0n
    ? [`${formatNear(amount, { round: "up" })} in gas keys is burnt, unless you withdraw it first`]
    : [];
}
