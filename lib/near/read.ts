import * as z from "zod/mini";
import { fromBase58, toBase64, toHex, utf8Decode } from "./bytes";
import { AirlockError } from "./error";
import { field } from "./field";
import { jsonBytes, parseJson } from "./json";
import { unknownKey, viewError } from "./rpc-error";
import type { RuntimeConfig } from "./runtime-config";
import {
  badContractReply,
  base58HashSchema,
  base64Schema,
  bigintSchema,
  converted,
  countSchema,
  parseContractReply,
  parseNodeReply,
} from "./schema";
import type { AccessKey, Account, Block, NearClient, ReadOptions } from "./types";

/** The latest block rather than the final one, so that a transaction's effect can be read back at once. */
function blockReference(options: ReadOptions): object {
  return options.blockId === undefined ? { finality: "optimistic" } : { block_id: options.blockId };
}

function query(
  client: NearClient,
  type: string,
  accountId: string,
  params: object,
  options: ReadOptions,
): Promise<unknown> {
  const request = { request_type: type, account_id: accountId, ...params, ...blockReference(options) };
  return client.request("query", request, { signal: options.signal });
}

const accountSchema = z.object({
  amount: bigintSchema,
  locked: bigintSchema,
  code_hash: base58HashSchema,
  storage_usage: countSchema,
  global_contract_hash: z.nullish(z.string()),
  global_contract_account_id: z.nullish(z.string()),
  block_height: countSchema,
  block_hash: z.string(),
});

export async function viewAccount(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<Account> {
  const reply = parseNodeReply(
    accountSchema,
    await query(client, "view_account", accountId, {}, options),
    "view_account",
  );
  return {
    balance: reply.amount,
    locked: reply.locked,
    storageBytes: reply.storage_usage,
    checksum: /^0+$/.test(reply.code_hash) ? null : reply.code_hash,
    globalContract: reply.global_contract_hash ?? reply.global_contract_account_id ?? null,
    ...(reply.global_contract_hash && {
      global: { checksum: toHex(fromBase58(reply.global_contract_hash)) },
    }),
    ...(reply.global_contract_account_id && { global: { publisherId: reply.global_contract_account_id } }),
    blockHeight: reply.block_height,
    blockHash: reply.block_hash,
  };
}

const codeSchema = z.object({ code_base64: base64Schema });

/** The code that the account runs, a global contract's included. */
export async function viewCode(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<Uint8Array> {
  return parseNodeReply(codeSchema, await query(client, "view_code", accountId, {}, options), "view_code")
    .code_base64;
}

const callPermissionSchema = z.object({
  allowance: z.nullish(bigintSchema),
  receiver_id: z.string(),
  method_names: z.array(z.string()),
});

function parsePermission(permission: unknown): AccessKey["permission"] {
  const limits = field(permission, "FunctionCall") ?? field(permission, "GasKeyFunctionCall");
  // Every kind that is not known to be limited counts as full access, gas keys among them.
  if (limits === undefined) return "full";
  const { receiver_id, method_names, allowance } = z.parse(callPermissionSchema, limits);
  return { receiverId: receiver_id, methodNames: method_names, allowance: allowance ?? null };
}

const keySchema = converted(
  z.object({ nonce: bigintSchema, permission: z.unknown() }),
  ({ nonce, permission }): Omit<AccessKey, "publicKey"> => {
    const held =
      field(permission, "GasKeyFullAccess", "balance") ?? field(permission, "GasKeyFunctionCall", "balance");
    const gas = held === undefined ? {} : { gasBalance: z.parse(bigintSchema, held) };
    return { nonce, permission: parsePermission(permission), ...gas };
  },
);

const keyListSchema = z.object({
  keys: z.array(z.object({ public_key: z.string(), access_key: keySchema })),
  last_key: z.nullish(z.string()),
  block_hash: z.string(),
});

export const KEYS_PER_PAGE = 100;
const MAX_KEYS = 10_000;

export interface KeyPage {
  keys: AccessKey[];
  /** Where the next page starts; null on the last. */
  next: { afterKey: string; blockId: string } | null;
}

/** One request. Newer nodes refuse a long list unless it is paged; older ones ignore the limit. */
export async function viewAccessKeyPage(
  client: NearClient,
  accountId: string,
  options: ReadOptions & { afterKey?: string } = {},
): Promise<KeyPage> {
  const params = { limit: KEYS_PER_PAGE, after_key: options.afterKey };
  const reply = await query(client, "view_access_key_list", accountId, params, options);
  const { keys, last_key, block_hash } = parseNodeReply(keyListSchema, reply, "view_access_key_list");
  return {
    keys: keys.map((key) => ({ publicKey: key.public_key, ...key.access_key })),
    next: last_key ? { afterKey: last_key, blockId: block_hash } : null,
  };
}

/**
 * Every key, or an error: part of the list could leave out the one with full access. To learn of one key, use
 * `findAccessKey`, since an account may have many thousands.
 */
export async function viewAccessKeys(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<AccessKey[]> {
  let keys: AccessKey[] = [];
  let next: KeyPage["next"] = null;
  for (let pages = 0; pages < MAX_KEYS / KEYS_PER_PAGE; pages++) {
    const page: KeyPage = await viewAccessKeyPage(client, accountId, { ...options, ...next });
    keys = keys.concat(page.keys);
    next = page.next;
    if (!next) return keys;
  }
  throw new AirlockError("TOO_MANY_KEYS", `${accountId} has over ${MAX_KEYS} keys, too many to list.`, {
    hint: "Check its keys with an indexer or an explorer.",
  });
}

export async function viewAccessKey(
  client: NearClient,
  accountId: string,
  publicKey: string,
  options: ReadOptions = {},
): Promise<AccessKey> {
  const reply = await query(client, "view_access_key", accountId, { public_key: publicKey }, options);
  if (field(reply, "error") !== undefined) throw unknownKey(publicKey);
  return { publicKey, ...parseNodeReply(keySchema, reply, "view_access_key") };
}

// A schema for each of a binary's million numbers would take seconds.
const viewSchema = z.object({ result: z.custom<number[]>(Array.isArray) });

/** `args` is sent as it is if it is bytes, and otherwise as JSON. */
export async function viewBytes(
  client: NearClient,
  accountId: string,
  method: string,
  args: object = {},
  options: ReadOptions = {},
): Promise<Uint8Array> {
  const params = {
    method_name: method,
    args_base64: toBase64(args instanceof Uint8Array ? args : jsonBytes(args)),
  };
  const reply = await query(client, "call_function", accountId, params, options);
  const error = field(reply, "error");
  if (error !== undefined) throw viewError(String(error), accountId, method);
  return new Uint8Array(parseNodeReply(viewSchema, reply, method).result);
}

const MAX_JSON_BYTES = 2_000_000;

/** Integers beyond 2^53 come back as bigint; a view that returns nothing gives null. */
export async function viewJson(
  client: NearClient,
  accountId: string,
  method: string,
  args: object = {},
  options: ReadOptions = {},
): Promise<unknown> {
  const bytes = await viewBytes(client, accountId, method, args, options);
  if (bytes.length > MAX_JSON_BYTES) throw badContractReply(accountId, method, " (over 2 MB)");
  try {
    return bytes.length === 0 ? null : parseJson(utf8Decode(bytes));
  } catch {
    throw badContractReply(accountId, method, " (not JSON)");
  }
}

/** `viewJson`, held to a schema. */
export async function viewParsed<T>(
  client: NearClient,
  accountId: string,
  method: string,
  args: object,
  schema: z.ZodMiniType<T>,
  options: ReadOptions = {},
): Promise<T> {
  return parseContractReply(
    schema,
    await viewJson(client, accountId, method, args, options),
    accountId,
    method,
  );
}

export interface StatePage {
  records: { key: Uint8Array; value: Uint8Array }[];
  /** The `afterKey` of the next page; null on the last. */
  lastKey: Uint8Array | null;
}

const stateSchema = z.object({
  values: z.array(z.object({ key: base64Schema, value: base64Schema })),
  last_key: z.nullish(base64Schema),
});

/** Without `limit` or `afterKey`, and on nodes that cannot page, a large state fails with STATE_TOO_LARGE. */
export async function viewState(
  client: NearClient,
  accountId: string,
  range: { prefix?: Uint8Array; afterKey?: Uint8Array | null; limit?: number } = {},
  options: ReadOptions = {},
): Promise<StatePage> {
  const params = {
    prefix_base64: range.prefix ? toBase64(range.prefix) : "",
    after_key_base64: range.afterKey ? toBase64(range.afterKey) : undefined,
    limit: range.limit,
  };
  const reply = parseNodeReply(
    stateSchema,
    await query(client, "view_state", accountId, params, options),
    "view_state",
  );
  return { records: reply.values, lastKey: reply.last_key ?? null };
}

const blockSchema = z.object({
  header: z.object({
    height: countSchema,
    hash: z.string(),
    timestamp_nanosec: bigintSchema,
    gas_price: bigintSchema,
  }),
});

export async function getBlock(
  client: NearClient,
  options: ReadOptions & { final?: boolean } = {},
): Promise<Block> {
  const reference = options.final ? { finality: "final" } : blockReference(options);
  const { header } = parseNodeReply(
    blockSchema,
    await client.request("block", reference, { signal: options.signal }),
    "block",
  );
  return {
    height: header.height,
    hash: header.hash,
    timestampNs: header.timestamp_nanosec,
    gasPrice: header.gas_price,
  };
}

export async function getChainId(
  client: NearClient,
  options: { signal?: AbortSignal } = {},
): Promise<string> {
  return parseNodeReply(
    z.object({ chain_id: z.string() }),
    await client.request("status", [], options),
    "status",
  ).chain_id;
}

/** The network's own fees and limits. The defaults that fill its gaps load only now, to keep a first page small. */
export async function getRuntimeConfig(
  client: NearClient,
  options: ReadOptions = {},
): Promise<RuntimeConfig> {
  const { getProtocol } = await import("./protocol");
  return (await getProtocol(client, options)).config;
}
