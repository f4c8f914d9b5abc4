import { KeyPair, type KeyPairString } from "@near-js/crypto";
import { sha256 } from "@noble/hashes/sha2.js";
import type { SigningKey } from "@/lib/near/sign";

/** What a stand-in wallet does with an encoded transaction. */
export function signBytes({ secretKey }: SigningKey, transaction: Uint8Array): Uint8Array {
  return KeyPair.fromString(secretKey as KeyPairString).sign(sha256(transaction)).signature;
}
