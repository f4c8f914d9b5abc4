import { isAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { findAccessKey, findAccount } from "@/lib/near/find-account";
import { canName } from "@/lib/near/keys";
import { viewAccessKeys } from "@/lib/near/read";
import type { AccessKey, Account, NearClient, ReadOptions } from "@/lib/near/types";

const MAX_ID_LENGTH = 64;
/** Keeps a transaction of keys within what a wallet's popup carries. */
export const MAX_KEYS_AT_ONCE = 50;

/** How far a set-up has got. It is read from the chain alone, so any browser can take it up. */
export type Progress = { stage: "absent" } | ({ stage: "empty" | "deployed" } & ExistingAccount);

export interface ExistingAccount {
  account: Account;
  /** The most recently used first. */
  fullKeys: string[];
  /** Those of `fullKeys` that its parent holds too. With none, the parent is not known to be the same person. */
  sharedKeys: string[];
  /** Those of `fullKeys` that its parent does not hold. A key in neither list could not be looked up. */
  ownKeys: string[];
  /** What each gas key holds, whatever its access. Deleting the key, or the account, burns it. */
  gasBalances: Record<string, bigint>;
  /** Of every kind. */
  keyCount: number;
  /** NEAR burns what a deleted account leaves to one that does not exist. */
  parentExists: boolean;
}

export function parentOf(accountId: string): string | null {
  return accountId.includes(".") ? accountId.slice(accountId.indexOf(".") + 1) : null;
}

/** The id of a direct sub-account, from its name or its whole id as someone typed it. */
export function subAccountId(text: string, parentId: string): string {
  const typed = text.trim().toLowerCase();
  const accountId = typed.endsWith(`.${parentId}`) ? typed : `${typed}.${parentId}`;
  if (isAccountId(accountId) && parentOf(accountId) === parentId) return accountId;
  const room = MAX_ID_LENGTH - parentId.length - 1;
  if (room < 1) {
    throw new AirlockError("INVALID_ACCOUNT_ID", "Your account's id is too long to have sub-accounts.", {
      hint: "Sign in with a named account.",
    });
  }
  throw new AirlockError(
    "INVALID_ACCOUNT_ID",
    `Use up to ${room} letters and digits, with single - or _ between them.`,
  );
}

/** The most recently used first. */
export function fullKeysOf(keys: AccessKey[]): string[] {
  return keys
    .filter((key) => key.permission === "full")
    .sort((a, b) => Number(b.nonce - a.nonce))
    .map((key) => key.publicKey);
}

/** Given the `previous` reading, the parent is asked only about keys that are new. */
export async function readProgress(
  client: NearClient,
  accountId: string,
  { signal, previous }: ReadOptions & { previous?: Progress } = {},
): Promise<Progress> {
  const account = await findAccount(client, accountId, { signal });
  if (!account) return { stage: "absent" };
  const at = { signal, blockId: account.blockHash };
  const parentId = parentOf(accountId);
  const [keys, parent] = await Promise.all([
    viewAccessKeys(client, accountId, at),
    parentId === null ? null : findAccount(client, parentId, at),
  ]);
  const fullKeys = fullKeysOf(keys);

  // The parent is asked about each key, and never for its list: `near` has many thousands.
  async function isShared(key: string): Promise<boolean> {
    if (!parent || parentId === null) return false;
    if (
      previous &&
      previous.stage !== "absent" &&
      [...previous.sharedKeys, ...previous.ownKeys].includes(key)
    )
      return previous.sharedKeys.includes(key);
    return (await findAccessKey(client, parentId, key, at))?.permission === "full";
  }
  const asked = fullKeys.filter(canName).slice(0, MAX_KEYS_AT_ONCE + 1);
  const shared = await Promise.all(asked.map(isShared));
  return {
    stage: account.checksum === null && account.globalContract === null ? "empty" : "deployed",
    account,
    fullKeys,
    sharedKeys: asked.filter((_, index) => shared[index]),
    ownKeys: asked.filter((_, index) => !shared[index]),
    gasBalances: Object.fromEntries(
      keys.flatMap(({ publicKey, gasBalance }) =>
        gasBalance === undefined ? [] : [[publicKey, gasBalance]],
      ),
    ),
    keyCount: keys.length,
    parentExists: parent !== null,
  };
}
