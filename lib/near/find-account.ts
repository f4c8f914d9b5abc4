import { hasCode } from "./error";
import { viewAccount } from "./read";
import type { Account, NearClient, ReadOptions } from "./types";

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
