import { contractForHooks, loadHasFailed } from "./app-state/load";
import { getConfig } from "./config";
import { fail } from "./fail";
import { caller, host } from "./host";
import type { Policy } from "./records";

const HOOKS = { maintainers: "isAuthorizedToProposeUpdate", owners: "isAuthorizedToAcceptUpdate" } as const;
type Role = keyof typeof HOOKS;

/** Which roles a hook decides, rather than the policy's list. */
export function hookedRoles(): { propose: boolean; accept: boolean } {
  const { hooks } = getConfig();
  return { propose: !!hooks.isAuthorizedToProposeUpdate, accept: !!hooks.isAuthorizedToAcceptUpdate };
}

/** The hook's answer, or the list's where there is no hook. Null if the hook gives none. */
export function askRole(role: Role, policy: Policy, accountId: string): boolean | null {
  const { hooks } = getConfig();
  if (!hooks[HOOKS[role]]) return policy[role].includes(accountId);
  try {
    const answer: unknown = hooks[HOOKS[role]]?.(accountId, contractForHooks(), policy);
    return answer instanceof Promise ? null : answer === true;
  } catch {
    return null;
  }
}

/**
 * The list stands in for a hook that is broken, so that someone can deploy the repair. A hook that throws about
 * one account but admits enough of the listed others is not broken: it is refusing.
 */
function hasRole(role: Role, policy: Policy, accountId: string, needed: number): boolean {
  const answer = askRole(role, policy, accountId);
  if (answer !== null || !policy[role].includes(accountId)) return !!answer;
  return loadHasFailed() || policy[role].filter((listed) => askRole(role, policy, listed)).length < needed;
}

export function isMaintainer(policy: Policy, accountId: string): boolean {
  return hasRole("maintainers", policy, accountId, 1);
}

export function isOwner(policy: Policy, accountId: string): boolean {
  return hasRole("owners", policy, accountId, policy.threshold);
}

/** A listed account that has its role only because the list stands in for the hook. */
export function findStandIn(policy: Policy): string | undefined {
  return (
    policy.owners.find((id) => askRole("owners", policy, id) === null && isOwner(policy, id)) ??
    policy.maintainers.find((id) => askRole("maintainers", policy, id) === null && isMaintainer(policy, id))
  );
}

/** The caller, who must be a maintainer and attach nothing. */
export function requireMaintainer(policy: Policy): string {
  const accountId = caller();
  if (!isMaintainer(policy, accountId))
    fail("ERR_NOT_MAINTAINER", `${accountId} may not propose an upgrade.`);
  if (host().attached_deposit() > 0n)
    fail("ERR_DEPOSIT_NOT_ALLOWED", "Proposing an upgrade takes no deposit.");
  return accountId;
}

/** The caller, who must be an owner, or else the `proposer` where one is given, with the right deposit. */
export function requireOwner(policy: Policy, proposer?: string): string {
  const accountId = caller();
  const owner = isOwner(policy, accountId);
  if (!owner && accountId !== proposer)
    fail("ERR_NOT_OWNER", `${accountId} is not an owner of this contract.`);
  const deposit = host().attached_deposit();
  if (deposit > 1n) fail("ERR_DEPOSIT_NOT_ALLOWED", "This call takes at most 1 yoctoNEAR.");
  if (owner && policy.require_one_yocto && deposit === 0n) {
    fail("ERR_ONE_YOCTO_REQUIRED", "Attach exactly 1 yoctoNEAR, so that a full-access key has to sign.");
  }
  return accountId;
}
