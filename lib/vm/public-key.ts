import { sha3_256 } from "@noble/hashes/sha3.js";
import { concatBytes, fromBase58, toBase58, utf8Encode } from "@/lib/near/bytes";

const ML_DSA = "ml-dsa-65";
const ML_DSA_HASH = "ml-dsa-65-hash";

const CURVES = [
  { name: "ed25519", length: 32 },
  { name: "secp256k1", length: 64 },
  { name: ML_DSA, length: 1952 },
  // Only how a node stores and lists such a key: no action or query can name it so.
  { name: ML_DSA_HASH, length: null },
];

/** A key as contracts and storage hold it: a byte for the curve, then the key. */
export function encodePublicKey(publicKey: string): Uint8Array {
  const [name, data = ""] = publicKey.split(":");
  return Uint8Array.of(
    CURVES.findIndex((curve) => curve.name === name),
    ...fromBase58(data),
  );
}

export function decodePublicKey(bytes: Uint8Array): string | null {
  const curve = CURVES[bytes[0] ?? -1];
  return curve?.length === bytes.length - 1 ? `${curve.name}:${toBase58(bytes.subarray(1))}` : null;
}

/** The name under which a node stores a key: for an ML-DSA key, its hash. */
export function storedKey(publicKey: string): string {
  if (!publicKey.startsWith(`${ML_DSA}:`)) return publicKey;
  const tagged = concatBytes(
    utf8Encode("near:ml-dsa-65-pubkey-hash:v1"),
    encodePublicKey(publicKey).subarray(1),
  );
  return `${ML_DSA_HASH}:${toBase58(sha3_256(tagged))}`;
}
