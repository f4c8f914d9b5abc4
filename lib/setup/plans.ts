import type { InitCall, Plan } from "@/lib/governance/model";
import { revealLine } from "@/lib/near/text";
import type { Action } from "@/lib/near/types";
import { formatNear } from "@/lib/near/units";
import { burnOf, whyKept } from "./key-removal";
import { MAX_KEYS_AT_ONCE } from "./progress";

// No wallet can carry a contract, so the page deploys with a temporary key. The account also gets its parent's
// keys from the start: whatever becomes of the page and that key, the person who paid can still reach it.

const addFullKey = (publicKey: string): Action => ({ type: "addKey", publicKey, permission: "full" });

function burning(amount: bigint): string {
  return amount > 0n ? ` The ${formatNear(amount, { round: "up" })} that is left in gas keys is burnt.` : "";
}

export interface NewAccount {
  parentId: string;
  accountId: string;
  amount: bigint;
  /** Full-access keys of the parent, the most recently used first. */
  parentKeys: string[];
  temporaryKey: string;
}

export function planCreateAccount({
  parentId,
  accountId,
  amount,
  parentKeys,
  temporaryKey,
}: NewAccount): Plan {
  const keys = [...parentKeys.slice(0, MAX_KEYS_AT_ONCE), temporaryKey];
  return {
    title: "Create the account",
    effect: `Creates ${accountId} with ${formatNear(amount)}. It gets ${keys.length === 2 ? "a full-access key" : `${keys.length - 1} full-access keys`} of ${parentId}, so that it stays yours whatever happens next. The last key listed is temporary: this browser keeps it until the deploy deletes it.`,
    transaction: {
      signerId: parentId,
      receiverId: accountId,
      actions: [{ type: "createAccount" }, { type: "transfer", amount }, ...keys.map(addFullKey)],
    },
    expectation: { contractId: accountId, kind: "create-account", publicKey: temporaryKey },
  };
}

export interface Deployment {
  accountId: string;
  code: Uint8Array;
  checksum: string;
  init: InitCall;
}

export function planDeploy({ accountId, code, checksum, init }: Deployment, temporaryKey: string): Plan {
  return {
    title: "Deploy and initialize",
    effect: `Deploys the code on ${accountId}, calls ${revealLine(init.method)} and deletes the temporary key, in one batch. If any of it fails, none of it happens, and you can try again.`,
    transaction: {
      signerId: accountId,
      receiverId: accountId,
      actions: [
        { type: "deploy", code },
        { type: "call", ...init, deposit: 0n },
        { type: "deleteKey", publicKey: temporaryKey },
      ],
    },
    expectation: { contractId: accountId, kind: "deploy", checksum },
  };
}

export function planAbandon(
  accountId: string,
  parentId: string,
  gasBalances: Record<string, bigint> = {},
): Plan {
  return {
    title: "Delete the account",
    effect: `Deletes ${accountId} and sends all its NEAR back to ${parentId}. Any other tokens that it was sent are lost.${burning(burnOf(Object.keys(gasBalances), gasBalances))} The name is then free again.`,
    transaction: {
      signerId: accountId,
      receiverId: accountId,
      actions: [{ type: "deleteAccount", beneficiaryId: parentId }],
    },
    expectation: { contractId: accountId, kind: "delete-account", beneficiaryId: parentId },
  };
}

/** For a browser that does not hold the key with which the set-up began. */
export function planNewTemporaryKey(accountId: string, temporaryKey: string): Plan {
  return {
    title: "Add a temporary key",
    effect: `Adds a full-access key to ${accountId}. This browser keeps it until the deploy deletes it.`,
    transaction: { signerId: accountId, receiverId: accountId, actions: [addFullKey(temporaryKey)] },
    expectation: { contractId: accountId, kind: "add-key", publicKey: temporaryKey },
  };
}

export function planFunding(signerId: string, accountId: string, balance: bigint, amount: bigint): Plan {
  return {
    title: "Top up the account",
    effect: `Sends ${formatNear(amount, { round: "up" })} to ${accountId}.`,
    transaction: { signerId, receiverId: accountId, actions: [{ type: "transfer", amount }] },
    expectation: { contractId: accountId, kind: "top-up", balance: `${balance + amount}` },
  };
}

/** Of those that can be deleted from here. Where there are too many for one signature, the most recently used stay. */
export function keysToRemove(fullKeys: string[], gasBalances: Record<string, bigint>): string[] {
  return fullKeys.filter((key) => whyKept(key, gasBalances[key]) === null).slice(-MAX_KEYS_AT_ONCE);
}

export function planRemoveKeys(
  accountId: string,
  fullKeys: string[],
  gasBalances: Record<string, bigint> = {},
): Plan {
  const keys = keysToRemove(fullKeys, gasBalances);
  const left = fullKeys.length - keys.length;
  const outcome =
    left === 0
      ? `every full-access key from ${accountId}. Without them, only an upgrade that its owners accept can change the contract.`
      : `${keys.length} of the full-access keys from ${accountId}. ${left} will be left, and whoever holds one can still replace the code.`;
  return {
    title: "Remove the full-access keys",
    effect: `Deletes ${outcome}${burning(burnOf(keys, gasBalances))} This cannot be undone.`,
    transaction: {
      signerId: accountId,
      receiverId: accountId,
      actions: keys.map((publicKey) => ({ type: "deleteKey", publicKey })),
    },
    expectation: { contractId: accountId, kind: "remove-keys", publicKeys: keys.join(" ") },
  };
}
