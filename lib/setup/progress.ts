import { isAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { findAccount } from "@/lib/near/find-account";
import { viewAccessKeys } from "@/lib/near/read";
import type { Account, NearClient, ReadOptions } from "@/lib/near/types";

const MAX_ID_LENGTH = 64;

/** How far a set-up has got. It is read from the chain alone, so any browser can take it up. */
export type Progress = { stage: "absent" } | ({ stage: "empty" | "deployed" } & ExistingAccount);

export interface ExistingAccount {
  account: Account;
  /** The most recently used first. */
  fullKeys: string[];
  /** Those of `fullKeys` that its parent holds too. With none, the parent is not known to be the same person. */
  sharedKeys: string[];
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

async function readFullKeys(client: NearClient, accountId: string, options?: ReadOptions): Promise<string[]> {
  return (await viewAccessKeys(client, accountId, options))
    .filter((key) => key.permission === "full")
    .sort((a, b) => Number(b.nonce - a.nonce))
    .map((key) => key.publicKey);
}

export async function readProgress(
  client: NearClient,
  accountId: string,
  { signal }: ReadOptions = {},
): Promise<Progress> {
  const account = await findAccount(client, accountId, { signal });
  if (!account) return { stage: "absent" };
  const at = { signal, blockId: account.blockHash };
  const parentId = parentOf(accountId);
  const parentExists = parentId !== null && (await findAccount(client, parentId, at)) !== null;
  const [fullKeys, parentKeys] = await Promise.all([
    readFullKeys(client, accountId, at),
    parentExists ? readFullKeys(client, parentId, at) : ([] as string[]),
  ]);
  const stage = account.checksum === null && account.globalContract === null ? "empty" : "deployed";
  return {
    stage,
    account,
    fullKeys,
    parentExists,
    sharedKeys: fullKeys.filter((key) => parentKeys.includes(key)),
  };
}
