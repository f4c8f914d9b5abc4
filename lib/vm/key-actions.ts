import { ONE_NEAR } from "@/lib/near/units";
import type { Batch } from "./batch";
import type { AccountRecord, KeyRecord } from "./state";
import { keyStorageBytes } from "./storage-stake";
import type { NodeError } from "./types";

/** A key's nonces stay below its block's height times this, so a key added again cannot replay old ones. */
export const NONCES_PER_BLOCK = 1_000_000n;
/** Deleting a gas key burns what it holds, up to this. */
const MAX_BURNT_BALANCE = ONE_NEAR;

export function addKey(
  batch: Batch,
  account: AccountRecord,
  publicKey: string,
  permission: KeyRecord["permission"],
): NodeError | null {
  const { state, block, config } = batch.runtime;
  const id = batch.receipt.receiverId;
  if (state.accessKey(id, publicKey))
    return { AddKeyAlreadyExists: { account_id: id, public_key: publicKey } };
  const key = { nonce: BigInt(block.height - 1) * NONCES_PER_BLOCK, permission };
  state.setAccessKey(id, publicKey, key);
  state.setAccount(id, {
    ...account,
    storageBytes: account.storageBytes + keyStorageBytes(publicKey, permission, config),
  });
  return null;
}

export function deleteKey(batch: Batch, account: AccountRecord, publicKey: string): NodeError | null {
  const { state, config } = batch.runtime;
  const id = batch.receipt.receiverId;
  const named = { account_id: id, public_key: publicKey };
  const key = state.accessKey(id, publicKey);
  if (!key) return { DeleteKeyDoesNotExist: named };
  const { gasBalance = 0n } = key;
  if (gasBalance > MAX_BURNT_BALANCE) return { GasKeyBalanceTooHigh: { ...named, balance: `${gasBalance}` } };
  batch.tokensBurnt += gasBalance;
  state.setAccessKey(id, publicKey, null);
  const freed = keyStorageBytes(publicKey, key.permission, config);
  state.setAccount(id, { ...account, storageBytes: Math.max(0, account.storageBytes - freed) });
  return null;
}
