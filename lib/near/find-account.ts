import { hasCode } from "./error";
import { viewAccessKey, viewAccount } from "./read";
import type { AccessKey, Account, NearClient, ReadOptions } from "./types";

/** Null only when the node says that it does not exist. A failed read still throws. */
export async function findAccount(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<Account | null> {
  try {
    return await viewAccount(client, accountId, options);
  } catch (error) {
    if (hasCode(error, "UNKNOWN_ACCOUNT")) return null;
    throw error;
  }
}

/** One request, however many keys the account has. Null when the key, or the account, does not exist. */
export async function findAccessKey(
  client: NearClient,
  accountId: string,
  publicKey: string,
  options: ReadOptions = {},
): Promise<AccessKey | null> {
  try {
    return await viewAccessKey(client, accountId, publicKey, options);
  } catch (error) {
    if (hasCode(error, "UNKNOWN_ACCESS_KEY", "UNKNOWN_ACCOUNT")) return null;
    throw error;
  }
}
