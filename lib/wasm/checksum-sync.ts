import { sha256 } from "@noble/hashes/sha2.js";
import { toHex } from "@/lib/near/bytes";

/** `sha256Hex` for code that cannot wait. It is slower, and a file apart so that the first page does not load it. */
export function sha256HexSync(bytes: Uint8Array): string {
  return toHex(sha256(bytes));
}
