import { fromBase58, fromBase64, toBase64, toHex } from "@/lib/near/bytes";

export interface Digest {
  /** Lower-case hex. */
  checksum: string;
  /** The other reading of 43 characters that are both base58 and unpadded base64. */
  alternative?: string;
}

/** A node's `code_hash` for an account without code: thirty-two 1s in base58. */
export const NO_CODE = "0".repeat(64);
export const PREFIX = /^(?:\\|sha2?-?256[:=-])?(?:0x)?/i;
export const DECORATION = /[\s"'`‘’“”„«»]/g;

/** A checksum alone, perhaps in groups: Airlock shows it so, and so do older certutils and fingerprints. */
export function readSpaced(text: string): Digest | null {
  const joined = text.replace(DECORATION, "").replace(PREFIX, "");
  const hex = joined.replace(/[:-]/g, "");
  if (/^[\da-f]{64}$/i.test(hex)) return readDigest(hex);
  // A sentence is letters too once its spaces are gone; a checksum mixes both cases in among digits.
  const groups = text.trim().split(/\s+/);
  const isSentence =
    groups.length > 1 && groups.filter((group) => /^[A-Z]?[a-z]+$/.test(group)).length > groups.length / 2;
  return isSentence ? null : readDigest(joined);
}

/** One word that is 32 bytes in hex, base58 or base64. */
export function readDigest(word: string): Digest | null {
  if (word === "1".repeat(32)) return { checksum: NO_CODE };
  const bare = word.replace(PREFIX, "");
  if (/^[\da-f]+$/i.test(bare)) return bare.length === 64 ? { checksum: bare.toLowerCase() } : null;
  // Base64 may itself begin with "0x".
  const text = word.replace(/^sha2?-?256[:=-]/i, "");
  const [checksum, alternative] = [readBase58(text), readBase64(text)].filter((each) => each !== null);
  if (!checksum) return null;
  return alternative ? { checksum, alternative } : { checksum };
}

function readBase58(text: string): string | null {
  if (!/^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(text)) return null;
  const bytes = fromBase58(text);
  return bytes.length === 32 ? toHex(bytes) : null;
}

function readBase64(text: string): string | null {
  if (!/^[\w+/-]{43}=?$/.test(text)) return null;
  const standard = text.replaceAll("-", "+").replaceAll("_", "/").padEnd(44, "=");
  const bytes = fromBase64(standard);
  return toBase64(bytes) === standard ? toHex(bytes) : null;
}
