import { utf8Encode } from "@/lib/near/bytes";
import { storageCost } from "@/lib/near/cost";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { encodePublicKey, storedKey } from "./public-key";
import type { AccountRecord, KeyRecord } from "./state";

/** An account this small needs no balance at all (NEP-448). */
const FREE_ACCOUNT_BYTES = 770;

/** The yoctoNEAR that an account lacks to pay for its storage; zero when it has enough. */
export function storageShortfall(account: AccountRecord, config: RuntimeConfig): bigint {
  const missing = storageCost(account.storageBytes, config) - account.balance - account.locked;
  return missing > 0n && account.storageBytes > FREE_ACCOUNT_BYTES ? missing : 0n;
}

/** What an access key adds to its account's storage: a record of the key and its Borsh encoding. */
export function keyStorageBytes(
  publicKey: string,
  permission: KeyRecord["permission"],
  config: RuntimeConfig,
): number {
  const nonceAndKind = 9;
  const record = config.transaction_costs.storage_usage_config.num_extra_bytes_record;
  const fixed = record + encodePublicKey(storedKey(publicKey)).length + nonceAndKind;
  if (permission === "full") return fixed;
  return [permission.receiverId, ...permission.methodNames].reduce(
    (bytes, text) => bytes + 4 + utf8Encode(text).length,
    fixed + (permission.allowance === null ? 1 : 17) + 4,
  );
}
