import { createHash } from "node:crypto";
import * as z from "zod/mini";
import { accountIdSchema, base58HashSchema, bigintSchema, countSchema } from "@/lib/near/schema";
import { createOverlay } from "@/lib/vm/overlay";
import type { State } from "@/lib/vm/state";
import type { Chain } from "../chain/chain";
import { internalError, parseParams } from "./errors";
import { keyRecordSchema, listedKeySchema } from "./keys";
import { strictBase64Schema } from "./params";

/** Block times are a u64 of nanoseconds. */
const MAX_TIMESTAMP_NS = 2n ** 64n - 1n;

const owned = { account_id: accountIdSchema };
const recordSchema = z.union([
  z.object({
    Account: z.object({
      ...owned,
      account: z.object({
        amount: bigintSchema,
        locked: bigintSchema,
        code_hash: base58HashSchema,
        storage_usage: countSchema,
      }),
    }),
  }),
  z.object({ Data: z.object({ ...owned, data_key: strictBase64Schema, value: strictBase64Schema }) }),
  z.object({ Contract: z.object({ ...owned, code: strictBase64Schema }) }),
  z.object({
    AccessKey: z.object({
      ...owned,
      public_key: listedKeySchema,
      access_key: keyRecordSchema,
    }),
  }),
]);

/** As in near-sandbox, a record changes nothing else: an account's storage usage is the caller's to set. */
function applyRecord(state: State, record: z.infer<typeof recordSchema>): void {
  if ("Account" in record) {
    const { amount, locked, code_hash, storage_usage } = record.Account.account;
    const checksum = /^0+$/.test(code_hash) ? null : code_hash;
    state.setAccount(record.Account.account_id, {
      balance: amount,
      locked,
      checksum,
      storageBytes: storage_usage,
    });
  } else if ("Data" in record) {
    state.setData(record.Data.account_id, record.Data.data_key, record.Data.value);
  } else if ("Contract" in record) {
    state.setCode(record.Contract.account_id, record.Contract.code);
  } else {
    const { account_id, public_key, access_key } = record.AccessKey;
    state.setAccessKey(account_id, public_key, access_key);
  }
}

function checkCodeHash(state: State, accountId: string): void {
  const code = state.code(accountId);
  if (!code || createHash("sha256").update(code).digest("hex") === state.account(accountId)?.checksum) return;
  throw internalError(
    `The code of ${accountId} would not match its code_hash: patch its Account and Contract records together.`,
  );
}

export function patchState(chain: Chain, params: unknown): object {
  const { records } = parseParams(z.object({ records: z.array(recordSchema) }), params);
  const patch = createOverlay(chain.runtimeAt(chain.head()).state);
  for (const record of records) applyRecord(patch, record);
  for (const record of records) {
    if ("Account" in record) checkCodeHash(patch, record.Account.account_id);
    if ("Contract" in record) checkCodeHash(patch, record.Contract.account_id);
  }
  chain.produceBlock(patch.commitTo);
  return {};
}

export function fastForward(chain: Chain, params: unknown): object {
  const blocks = parseParams(z.object({ delta_height: countSchema }), params).delta_height;
  if (chain.head().timestampNs + BigInt(blocks) * 1_000_000_000n > MAX_TIMESTAMP_NS) {
    throw internalError("delta_height is too large: the block time would overflow.");
  }
  chain.fastForward(blocks);
  return {};
}
