import { sha256 } from "@noble/hashes/sha2.js";
import { toBase58, utf8Encode } from "@/lib/near/bytes";

/** Bytes that are unique to their parts, and the same on every run. */
export function deriveBytes(...parts: (string | number)[]): Uint8Array {
  return sha256(utf8Encode(parts.join(" ")));
}

/** An id in the shape of a node's hashes, for a receipt, a result or a block. */
export function deriveId(...parts: (string | number)[]): string {
  return toBase58(deriveBytes(...parts));
}
