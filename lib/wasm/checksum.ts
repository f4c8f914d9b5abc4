import { toHex } from "@/lib/near/bytes";

/** SHA-256 in lower-case hex. NEAR's `code_hash` is the same digest in base58. */
export async function sha256Hex(bytes: Uint8Array): Promise<string> {
  // A page served over plain http has no crypto.subtle.
  const subtle: SubtleCrypto | undefined = globalThis.crypto?.subtle;
  if (subtle) return toHex(new Uint8Array(await subtle.digest("SHA-256", bytes as BufferSource)));
  const { sha256 } = await import("@noble/hashes/sha2.js");
  return toHex(sha256(bytes));
}
