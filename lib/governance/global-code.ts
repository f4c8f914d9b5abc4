import * as z from "zod/mini";
import { isAccountId } from "@/lib/near/account-id";
import { hexToBase58 } from "@/lib/near/bytes";
import { AirlockError, hasCode } from "@/lib/near/error";
import type { GlobalId } from "@/lib/near/global-contract";
import { base64Schema, parseNodeReply } from "@/lib/near/schema";
import type { Account, NearClient, ReadOptions } from "@/lib/near/types";
import type { Code } from "@/lib/vm/state";
import { sha256Hex } from "@/lib/wasm/checksum";
import { readCode, remember } from "./code";
import type { Reader } from "./reader";

/** No node gives a publication's hash without its bytes, so a list asks once in so many blocks. */
const LIST_BLOCKS = 300;

/** Who can replace the account's code by publishing again. Null for own code, and for global code that a hash fixes. */
export function publisherOf({ globalContract }: Pick<Account, "globalContract">): string | null {
  return globalContract !== null && isAccountId(globalContract) ? globalContract : null;
}

/** A node gives no code hash for a user of a global contract. This fills in that of the code which it runs. */
export async function withRunningChecksum(
  reader: Reader,
  accountId: string,
  account: Account,
  previous?: Account,
): Promise<Account> {
  const { global, globalContract, blockHeight } = account;
  if (!global) return account;
  if ("checksum" in global) return { ...account, checksum: global.checksum };
  const period = (height: number): number => Math.floor(height / LIST_BLOCKS);
  if (previous?.globalContract === globalContract && period(previous.blockHeight) === period(blockHeight))
    return { ...account, checksum: previous.checksum };
  const code = await readCode(reader, accountId, account);
  const checksum = await sha256Hex(code);
  reader.codes.delete(`${accountId} at ${account.blockHash}`);
  await remember(reader, checksum, async () => code);
  return { ...account, checksum };
}

/** Null if nothing has been published under this name. */
export async function readGlobalCode(
  client: NearClient,
  id: GlobalId,
  options: ReadOptions,
): Promise<Code | null> {
  const request =
    "checksum" in id
      ? { request_type: "view_global_contract_code", code_hash: hexToBase58(id.checksum) }
      : { request_type: "view_global_contract_code_by_account_id", account_id: id.publisherId };
  const block = options.blockId === undefined ? { finality: "optimistic" } : { block_id: options.blockId };
  try {
    const reply = await client.request("query", { ...request, ...block }, { signal: options.signal });
    const code = parseNodeReply(
      z.object({ code_base64: base64Schema }),
      reply,
      request.request_type,
    ).code_base64;
    const checksum = await sha256Hex(code);
    if (!("checksum" in id) || id.checksum === checksum) return { code, checksum };
    throw new AirlockError(
      "BAD_RPC_REPLY",
      `The RPC node gave other code for the global contract ${id.checksum}.`,
      {
        hint: "Use another RPC node.",
      },
    );
  } catch (error) {
    if (hasCode(error, "NO_GLOBAL_CONTRACT_CODE")) return null;
    throw error;
  }
}
