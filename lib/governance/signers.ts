import type { GovernedContract } from "./model";

/**
 * Accounts that may be allowed to propose or to accept, the likeliest first. Only a policy says for certain;
 * elsewhere no view tells which role guards which method, so the order goes by the roles' names.
 */
export function candidateSigners(contract: GovernedContract, action: "propose" | "accept"): string[] {
  const { policy, proposal, hooks, roles, viewer, permissions } = contract;
  const listed = (action === "propose" ? policy?.maintainers : policy?.owners) ?? [];
  if (policy && !hooks[action]) return listed;

  const acted = action === "propose" ? [proposal?.proposer] : (proposal?.approvals ?? []);
  const likely = action === "propose" ? /stag|upgrad|dao|owner/i : /deploy|upgrad|dao|owner/i;
  const holders = [...roles.filter((role) => likely.test(role.name)), ...roles].flatMap(
    (role) => role.holders,
  );
  const candidates = [permissions[action] ? viewer : null, ...acted, ...listed, ...holders];
  return [...new Set(candidates.filter((account) => typeof account === "string"))];
}
