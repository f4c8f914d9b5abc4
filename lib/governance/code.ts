import { AirlockError } from "@/lib/near/error";
import { viewCode } from "@/lib/near/read";
import type { Account } from "@/lib/near/types";
import { sha256Hex } from "@/lib/wasm/checksum";
import { getAdapter } from "./adapters";
import type { Summary } from "./model";
import { type Reader, viewsOf } from "./reader";

const CACHED_BINARIES = 24;

/** Callers share one attempt, so none of them may cancel it. A failed one is forgotten. */
export function once<T>(cache: Map<string, Promise<T>>, key: string, attempt: () => Promise<T>): Promise<T> {
  const promise =
    cache.get(key) ??
    attempt().catch((error: unknown) => {
      cache.delete(key);
      throw error;
    });
  cache.delete(key);
  cache.set(key, promise);
  return promise;
}

export function remember(
  { codes }: Reader,
  key: string,
  download: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const code = once(codes, key, download);
  for (const oldest of [...codes.keys()].slice(0, -CACHED_BINARIES)) codes.delete(oldest);
  return code;
}

/** The code that `account` ran when it was read. It is downloaded once for each hash, and must not be changed. */
export function readCode(reader: Reader, accountId: string, account: Account): Promise<Uint8Array> {
  // Global code has no hash in the account, and its publisher may replace it.
  const key = account.checksum ?? `${accountId} at ${account.blockHash}`;
  return remember(reader, key, async () => {
    const code = await viewCode(reader.client, accountId, { blockId: account.blockHash });
    if (account.checksum === null || (await sha256Hex(code)) === account.checksum) return code;
    throw new AirlockError(
      "BAD_RPC_REPLY",
      `The code that the RPC node gave for ${accountId} does not have its code hash.`,
      {
        hint: "Use another RPC node.",
      },
    );
  });
}

/**
 * The staged bytes, hashed here rather than taken on the contract's word: STAGED_CODE_MISMATCH unless they have
 * the proposal's checksum. Null without a proposal, or where the interface cannot give them.
 */
export async function readStagedCode(reader: Reader, contract: Summary): Promise<Uint8Array | null> {
  const { accountId, account, proposal } = contract;
  const read = getAdapter(contract.adapter).readStagedCode;
  if (!read || !proposal) return null;
  // Never the same code from elsewhere: the point is to see what this contract holds for this proposal.
  return remember(reader, `${accountId} staged ${proposal.checksum} for ${proposal.readyAtNs}`, async () => {
    const code =
      (await read(viewsOf(reader.client, accountId, { blockId: account.blockHash }))) ?? new Uint8Array();
    const checksum = await sha256Hex(code);
    if (checksum === proposal.checksum) return remember(reader, checksum, async () => code);
    throw new AirlockError(
      "STAGED_CODE_MISMATCH",
      `The bytes that ${accountId} has staged hash to ${checksum}, not to the ${proposal.checksum} that it claims.`,
      {
        hint: "Do not approve it. Read it through another RPC node, and tell the other owners.",
      },
    );
  });
}
