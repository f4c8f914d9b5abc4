import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import type { Holder } from "@/lib/governance/route";
import { fromBase64, hexToBase58, toBase64 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import type { NearClient } from "@/lib/near/types";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { type Copy, checksumOf, codeOf, view } from "./copy";

async function query(copy: Copy, params: unknown): Promise<object> {
  const { state } = copy.runtime;
  const [account, checksum] = await whenLoaded(
    () => [state.account(copy.accountId), checksumOf(copy)] as const,
  );
  if (!account || !checksum)
    throw new AirlockError("NO_CONTRACT_CODE", `${copy.accountId} has no contract left.`);
  const type = field(params, "request_type");
  if (type === "view_code") return { code_base64: toBase64(await whenLoaded(() => codeOf(copy))) };
  if (type === "view_account") {
    const { balance, locked, storageBytes } = account;
    return {
      amount: `${balance}`,
      locked: `${locked}`,
      code_hash: hexToBase58(checksum),
      storage_usage: storageBytes,
    };
  }
  if (type === "view_state") {
    // Only a record's whole key is asked for here, never a range.
    const key = String(field(params, "prefix_base64"));
    const value = await whenLoaded(() => state.data(copy.accountId, fromBase64(key)));
    return { values: value ? [{ key, value: toBase64(value) }] : [] };
  }
  const args = fromBase64(String(field(params, "args_base64")));
  const result = await view(copy, String(field(params, "method_name")), args);
  if (result.ok) return { result: Array.from(result.value) };
  if (result.failure.kind === "unsupported") throw new AirlockError("NOT_REHEARSED", result.failure.message);
  return { error: `wasm execution failed with error: ${result.failure.debug}` };
}

/** As much of a node as reading a contract takes. */
function clientOf(copy: Copy): NearClient {
  const { height, hash, timestampNs, gasPrice } = copy.runtime.block;
  return {
    async request(method, params) {
      // The VM cannot list keys, so they are those of the block that was copied.
      if (field(params, "request_type") === "view_access_key_list") {
        const { client, blockId } = copy.origin;
        return client.request(
          method,
          { ...Object(params), finality: undefined, block_id: blockId },
          { signal: copy.signal },
        );
      }
      if (method === "query")
        return {
          ...(await query({ ...copy, accountId: String(field(params, "account_id")) }, params)),
          block_height: height,
          block_hash: hash,
        };
      return { header: { height, hash, timestamp_nanosec: `${timestampNs}`, gas_price: `${gasPrice}` } };
    },
  };
}

/** The copy as a route reads it. */
export function holderOf(copy: Copy): Holder {
  return {
    client: clientOf(copy),
    accountId: copy.accountId,
    height: copy.runtime.block.height,
    options: {},
  };
}

/** The copy through the same adapters as a live contract, so that a rehearsal knows no interface. */
export function readCopy(copy: Copy, viewer: string | null = null): Promise<GovernedContract> {
  return readContract(createReader(clientOf(copy), { store: copy.adapters }), copy.accountId, { viewer });
}
