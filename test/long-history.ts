import { createHash } from "node:crypto";
import { toBase64, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { jsonBytes, parseJson } from "@/lib/near/json";
import { viewState } from "@/lib/near/read";
import { NS_PER_MS } from "@/lib/near/units";
import { propose, vote } from "@/localnet/demo/govern";
import { deployGuestbook } from "@/localnet/demo/guestbook";
import type { TestAccount, TestChain } from "./chain";

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const HOUR_NS = 3_600_000n * NS_PER_MS;

export function fillerChecksum(index: number): string {
  return createHash("sha256").update(`release ${index}`).digest("hex");
}

async function readRecord(
  chain: TestChain,
  accountId: string,
  key: string,
): Promise<Record<string, unknown>> {
  const { records } = await viewState(chain.client, accountId, { prefix: utf8Encode(key), limit: 1 });
  // `proposed_at` is a bare integer that JSON.parse would round.
  return parseJson(utf8Decode(records[0]?.value ?? new Uint8Array())) as Record<string, unknown>;
}

/** Rewrites a record of the contract's storage, as only a full-access key or a back door could. */
export async function tamper(
  chain: TestChain,
  accountId: string,
  key: string,
  changes: object,
): Promise<void> {
  const value = toBase64(jsonBytes({ ...(await readRecord(chain, accountId, key)), ...changes }));
  await chain.patchState([{ Data: { account_id: accountId, data_key: toBase64(utf8Encode(key)), value } }]);
}

/**
 * A guest book with `length` rejected proposals, an hour apart up to now. One is real; the others are copies of
 * it that are written straight to storage, each with the memo "Release INDEX".
 */
export async function deployLongHistory(chain: TestChain, length: number): Promise<TestAccount> {
  const { root } = chain;
  const book = await deployGuestbook(chain, {
    name: "long",
    policy: { maintainers: [root], owners: [root] },
  });
  await propose(chain, root, book, EMPTY_MODULE);
  await vote(chain, root, book, "reject");
  const template = await readRecord(chain, book.accountId, "__airlock:history:0");
  const entry = (index: number): object => {
    const closedAt = BigInt(String(template.closed_at)) - BigInt(length - 1 - index) * HOUR_NS;
    const times = { proposed_at: closedAt - HOUR_NS / 2n, closed_at: String(closedAt) };
    return {
      ...template,
      ...times,
      index,
      id: index,
      status: "rejected",
      checksum: fillerChecksum(index),
      memo: `Release ${index}`,
    };
  };
  const records = Array.from({ length: length - 1 }, (_, before): [Uint8Array, Uint8Array][] => [
    [utf8Encode(`__airlock:history:${before + 1}`), jsonBytes(entry(before + 1))],
    [utf8Encode(`__airlock:index:${before + 1}`), jsonBytes(before + 1)],
  ]);
  await tamper(chain, book.accountId, "__airlock:history:0", entry(0));
  await tamper(chain, book.accountId, "__airlock:state", { next_id: length, history_length: length });
  await chain.addRecords(book, records.flat());
  return book;
}
