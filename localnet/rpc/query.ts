import * as z from "zod/mini";
import { fromHex, hexToBase58, toBase64, toHex } from "@/lib/near/bytes";
import { type GlobalId, globalIdView } from "@/lib/near/global-contract";
import { accountIdSchema, base58HashSchema } from "@/lib/near/schema";
import { type AccountRecord, type Code, runningCode } from "@/lib/vm/state";
import type { Runtime } from "@/lib/vm/types";
import { runView } from "@/lib/vm/view";
import { type Chain, NO_HASH } from "../chain/chain";
import type { Snapshot } from "../chain/store";
import { handlerError, parseError, parseParams } from "./errors";
import { viewAccessKey, viewAccessKeys } from "./keys";
import { blockReferenceSchema, findBlock, strictBase64Schema } from "./params";

/** A node's defaults: the largest state that it serves whole, and where it ends a page. */
const MAX_STATE_BYTES = 50_000;
const MAX_PAGE_RECORDS = 10_000;

const globalRequestSchema = z.union([
  z.object({ request_type: z.literal("view_global_contract_code"), code_hash: base58HashSchema }),
  z.object({
    request_type: z.literal("view_global_contract_code_by_account_id"),
    account_id: accountIdSchema,
  }),
]);
const requestSchema = z.object({
  account_id: accountIdSchema,
  request_type: z.enum([
    "view_account",
    "view_code",
    "view_state",
    "call_function",
    "view_access_key",
    "view_access_key_list",
  ]),
});
const callSchema = z.object({ method_name: z.string(), args_base64: strictBase64Schema });
const stateSchema = z.object({
  prefix_base64: strictBase64Schema,
  after_key_base64: z.nullish(strictBase64Schema),
  limit: z.nullish(z.int().check(z.gte(1))),
  include_proof: z.optional(z.boolean()),
});

interface Query {
  runtime: Runtime<Snapshot>;
  accountId: string;
  params: unknown;
  /** Throws the error that a node gives for this account at this block. */
  refuse(name: string, field: string, message: string): never;
}

function findAccount({ runtime, accountId, refuse }: Query): AccountRecord {
  const message = `account ${accountId} does not exist while viewing`;
  return runtime.state.account(accountId) ?? refuse("UNKNOWN_ACCOUNT", "requested_account_id", message);
}

function viewAccount(query: Query): object {
  const { balance, locked, checksum, storageBytes, global } = findAccount(query);
  const code_hash = checksum ? hexToBase58(checksum) : NO_HASH;
  return {
    amount: `${balance}`,
    locked: `${locked}`,
    code_hash,
    storage_usage: storageBytes,
    storage_paid_at: 0,
    ...(global && "checksum" in global && { global_contract_hash: hexToBase58(global.checksum) }),
    ...(global && "publisherId" in global && { global_contract_account_id: global.publisherId }),
  };
}

function codeView({ code, checksum }: Code): object {
  return { code_base64: toBase64(code), hash: hexToBase58(checksum) };
}

function viewGlobalCode(state: Snapshot, id: GlobalId, where: object): object {
  const code = state.globalCode(id);
  if (code) return codeView(code);
  const name =
    "checksum" in id ? `CodeHash(${hexToBase58(id.checksum)})` : `AccountId(AccountId("${id.publisherId}"))`;
  const message = `Global contract code with identifier ${name} has never been observed on the node`;
  throw handlerError("NO_GLOBAL_CONTRACT_CODE", { identifier: globalIdView(id), ...where }, message);
}

function viewCode(query: Query): object {
  findAccount(query);
  const code = runningCode(query.runtime.state, query.accountId);
  if (code) return codeView(code);
  const message = `Contract code for contract ID #${query.accountId} has never been observed on the node`;
  return query.refuse("NO_CONTRACT_CODE", "contract_account_id", message);
}

function viewState(query: Query): object {
  const { runtime, accountId } = query;
  const params = parseParams(stateSchema, query.params);
  const prefix = toHex(params.prefix_base64);
  const after = params.after_key_base64 ? toHex(params.after_key_base64) : null;
  if (params.include_proof) throw parseError("This local chain has no state trie, so it gives no proofs");
  if (after !== null && !after.startsWith(prefix)) throw parseError("after_key must start with prefix");
  const paged = after !== null || Boolean(params.limit);
  const stateBytes = findAccount(query).storageBytes - (runtime.state.code(accountId)?.length ?? 0);
  if (!paged && stateBytes > MAX_STATE_BYTES) {
    const message = `State of contract ${accountId} is too large to be viewed`;
    query.refuse("TOO_LARGE_CONTRACT_STATE", "contract_account_id", message);
  }

  const limit = Math.min(params.limit ?? MAX_PAGE_RECORDS, MAX_PAGE_RECORDS);
  const values: { key: string; value: string }[] = [];
  let bytes = 0;
  for (const [key, value] of runtime.state.records(accountId, after ?? prefix)) {
    if (!key.startsWith(prefix)) break;
    if (key === after) continue;
    if (paged && (values.length >= limit || bytes >= MAX_STATE_BYTES))
      return { values, last_key: values.at(-1)?.key };
    values.push({ key: toBase64(fromHex(key)), value: toBase64(value) });
    // A node counts the whole key in its trie, which starts with the account's id and two separators.
    bytes += accountId.length + 2 + key.length / 2 + value.length;
  }
  return { values };
}

/** For a node, a failed call is a successful query with an `error`. */
function callFunction(query: Query): object {
  const { method_name: method, args_base64: args } = parseParams(callSchema, query.params);
  findAccount(query);
  const result = runView(query.runtime, { accountId: query.accountId, method, args });
  if (result.ok) return { result: Array.from(result.value), logs: result.logs };
  return { error: `wasm execution failed with error: ${result.failure.debug}`, logs: [] };
}

const QUERIES = {
  view_account: viewAccount,
  view_code: viewCode,
  view_state: viewState,
  call_function: callFunction,
  view_access_key: ({ runtime, accountId, params }: Query) => viewAccessKey(runtime.state, accountId, params),
  view_access_key_list: ({ runtime, accountId, params }: Query) =>
    viewAccessKeys(runtime.state, accountId, params),
};

export function query(chain: Chain, params: unknown): object {
  const request = z.safeParse(globalRequestSchema, params).data ?? parseParams(requestSchema, params);
  const reference = parseParams(blockReferenceSchema, params);
  const block = findBlock(chain, reference, { block_reference: reference });
  const where = { block_height: block.height, block_hash: block.hash };
  const runtime = chain.runtimeAt(block);
  if (request.request_type === "view_global_contract_code")
    return { ...viewGlobalCode(runtime.state, { checksum: request.code_hash }, where), ...where };
  const { account_id: accountId, request_type } = request;
  if (request_type === "view_global_contract_code_by_account_id")
    return { ...viewGlobalCode(runtime.state, { publisherId: accountId }, where), ...where };
  const refuse: Query["refuse"] = (name, field, message) => {
    throw handlerError(name, { [field]: accountId, ...where }, message);
  };
  return {
    ...QUERIES[request_type]({ runtime, accountId, params, refuse }),
    ...where,
  };
}
