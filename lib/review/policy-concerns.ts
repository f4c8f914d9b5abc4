import type { Policy } from "@/lib/governance/model";

/**
 * The ways in which a new policy guards less, or could shut its signer out. Each needs an acknowledgement.
 * `missing` are its members who have no account; left out, they could not be looked up.
 */
export function policyConcerns(
  before: Policy | null,
  after: Policy,
  signerId: string | null,
  missing?: string[],
): string[] {
  if (!before) return [];
  const removesSigner =
    signerId !== null && before.owners.includes(signerId) && !after.owners.includes(signerId);
  const newOwners = after.owners.filter((owner) => !before.owners.includes(owner));
  const keptOwners = after.owners.length - newOwners.length;
  const needsAll = (policy: Policy): boolean =>
    policy.threshold > 1 && policy.threshold === policy.owners.length;
  const concerns: [applies: boolean, sentence: string][] = [
    [!missing, "It could not be checked that its members have accounts"],
    [Boolean(missing?.length), `These members have no account, and may be misspelt: ${missing?.join(", ")}`],
    [removesSigner, "It removes me as an owner"],
    [
      keptOwners < after.threshold && newOwners.length > 0,
      `Nothing can be accepted without the new owners, so a misspelt name locks the contract for good: ${newOwners.join(", ")}`,
    ],
    [
      needsAll(after) && !needsAll(before),
      "Every owner must approve, so one lost key locks the contract for good",
    ],
    [after.threshold < before.threshold, "Fewer approvals will be enough"],
    [
      after.cooldownMs < before.cooldownMs,
      after.cooldownMs === 0 ? "There will be no cooldown" : "The cooldown gets shorter",
    ],
    [
      before.requireOneYocto && !after.requireOneYocto,
      "A function-call key of an owner will be able to approve",
    ],
  ];
  return concerns.filter(([applies]) => applies).map(([, sentence]) => sentence);
}
