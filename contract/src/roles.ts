import { type Fields, getConfig, loadContract } from "./config";
import { fail } from "./fail";
import { caller, host, ownAccount } from "./host";
import type { Policy } from "./records";

// Every call starts a new engine, and no upgrade method writes `STATE`, so this cannot go stale.
let contract: Fields | undefined;

function contractForHooks(): Fields {
  if (!contract) contract = loadContract();
  return contract;
}

/** Which roles a hook decides, rather than the policy's list. */
export function hookedRoles(): { propose: boolean; accept: boolean } {
  const { hooks } = getConfig();
  return { propose: !!hooks.isAuthorizedToProposeUpdate, accept: !!hooks.isAuthorizedToAcceptUpdate };
}

export function isMaintainer(policy: Policy, accountId: string): boolean {
  const { hooks } = getConfig();
  if (!hooks.isAuthorizedToProposeUpdate) return policy.maintainers.includes(accountId);
  return hooks.isAuthorizedToProposeUpdate(accountId, contractForHooks(), policy) === true;
}

export function isOwner(policy: Policy, accountId: string): boolean {
  const { hooks } = getConfig();
  if (!hooks.isAuthorizedToAcceptUpdate) return policy.owners.includes(accountId);
  return hooks.isAuthorizedToAcceptUpdate(accountId, contractForHooks(), policy) === true;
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

/** Refuses every caller but the contract itself. The SDK's `@migrate` and `@initialize` check nobody. */
export function assertPrivate(): void {
  if (caller() !== ownAccount()) fail("ERR_PRIVATE_METHOD", "Only the contract's own account may call this.");
}
