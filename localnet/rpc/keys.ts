import * as z from "zod/mini";
import { bigintSchema, converted, countSchema } from "@/lib/near/schema";
import type { CallPermission } from "@/lib/near/types";
import { encodePublicKey, storedKey } from "@/lib/vm/public-key";
import type { Snapshot, StoredKey } from "../chain/store";
import { parseParams } from "./errors";
import { publicKeySchema } from "./params";

const MAX_PAGE_KEYS = 100;

/** A key, or the hash by which a node lists an ML-DSA key. */
export const listedKeySchema = z.union([
  converted(publicKeySchema, storedKey),
  z.string().check(
    z.regex(/^ml-dsa-65-hash:[1-9A-HJ-NP-Za-km-z]+$/),
    z.refine((text) => encodePublicKey(text).length === 33),
  ),
]);

const callSchema = converted(
  z.object({
    allowance: z.nullish(bigintSchema),
    receiver_id: z.string(),
    method_names: z.array(z.string()),
  }),
  (call): CallPermission => ({
    allowance: call.allowance ?? null,
    receiverId: call.receiver_id,
    methodNames: call.method_names,
  }),
);
const gasSchema = converted(z.object({ balance: bigintSchema, num_nonces: countSchema }), (gas) => ({
  gasBalance: gas.balance,
  gasNonces: gas.num_nonces,
}));

/** As `sandbox_patch_state` takes it, which for a gas key that calls is not how a view gives it. */
export const keyRecordSchema = converted(
  z.object({
    nonce: bigintSchema,
    permission: z.union([
      z.literal("FullAccess"),
      z.object({ FunctionCall: callSchema }),
      z.object({ GasKeyFullAccess: gasSchema }),
      z.object({ GasKeyFunctionCall: z.tuple([gasSchema, callSchema]) }),
    ]),
  }),
  ({ nonce, permission }): StoredKey => {
    if (permission === "FullAccess") return { nonce, permission: "full" };
    if ("FunctionCall" in permission) return { nonce, permission: permission.FunctionCall };
    if ("GasKeyFullAccess" in permission)
      return { nonce, permission: "full", ...permission.GasKeyFullAccess };
    const [gas, call] = permission.GasKeyFunctionCall;
    return { nonce, permission: call, ...gas };
  },
);

export function accessKeyView({ nonce, permission, gasBalance, gasNonces }: StoredKey): object {
  const gas = gasBalance === undefined ? null : { balance: `${gasBalance}`, num_nonces: gasNonces };
  if (permission === "full") return { nonce, permission: gas ? { GasKeyFullAccess: gas } : "FullAccess" };
  const { allowance, receiverId, methodNames } = permission;
  const call = {
    allowance: allowance?.toString() ?? null,
    receiver_id: receiverId,
    method_names: methodNames,
  };
  return { nonce, permission: gas ? { GasKeyFunctionCall: { ...gas, ...call } } : { FunctionCall: call } };
}

/** For a node, a missing key is a successful query with an `error`. */
export function viewAccessKey(state: Snapshot, accountId: string, params: unknown): object {
  const { public_key } = parseParams(z.object({ public_key: publicKeySchema }), params);
  const key = state.accessKey(accountId, public_key);
  return key
    ? accessKeyView(key)
    : { error: `access key ${public_key} does not exist while viewing`, logs: [] };
}

const pageSchema = z.object({
  limit: z.nullish(z.int().check(z.gte(1))),
  after_key: z.nullish(listedKeySchema),
});

/** A node gives an empty list, not an error, for an account that does not exist. */
export function viewAccessKeys(state: Snapshot, accountId: string, params: unknown): object {
  const { limit, after_key } = parseParams(pageSchema, params);
  const most =
    limit || after_key ? Math.min(limit ?? MAX_PAGE_KEYS, MAX_PAGE_KEYS) : Number.POSITIVE_INFINITY;
  const keys: { public_key: string; access_key: object }[] = [];
  for (const [public_key, key] of state.accessKeys(accountId, after_key ?? "")) {
    if (public_key === after_key) continue;
    if (keys.length === most) return { keys, last_key: keys.at(-1)?.public_key };
    keys.push({ public_key, access_key: accessKeyView(key) });
  }
  return { keys };
}
