import { toHex, utf8Decode, utf8Encode } from "@/lib/near/bytes";

/** Bytes as a string of one character each, which sorts as they do and can be searched. Keys are kept so. */
export type ByteText = string;

const CHUNK = 8192;
const MAX_KEY_SHOWN = 100;

export function toByteText(bytes: Uint8Array): ByteText {
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK));
  return text;
}

export function fromByteText(text: ByteText): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function encodeText(text: string): ByteText {
  return toByteText(utf8Encode(text));
}

export function decodeText(text: ByteText): string {
  return utf8Decode(fromByteText(text));
}

/** near-sdk-js writes a set's keys as a list of their bytes in decimal. Anything else comes back as it is. */
export function fromDecimals(text: ByteText): ByteText {
  return /^\d{2,3}(?:,\d{2,3})+$/.test(text)
    ? String.fromCharCode(...text.split(",").map((byte) => Number(byte) & 255))
    : text;
}

export function littleEndian(value: bigint | number, width: number): ByteText {
  return toByteText(
    Uint8Array.from({ length: width }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n)),
  );
}

export function readLittleEndian(text: ByteText): bigint {
  return [...text].reduceRight((value, byte) => (value << 8n) | BigInt(byte.charCodeAt(0)), 0n);
}

/** Everything that could be one of Borsh's short strings or byte vectors: a length in four bytes, then that many. */
export function lengthPrefixed(text: ByteText): { at: number; content: ByteText }[] {
  const found = [];
  for (let zeros = text.indexOf("\0\0\0", 1); zeros > 0; zeros = text.indexOf("\0\0\0", zeros + 1)) {
    const [length, at] = [text.charCodeAt(zeros - 1), zeros + 3];
    if (length > 0 && at + length <= text.length) found.push({ at, content: text.slice(at, at + length) });
  }
  return found;
}

/** Printable characters as they are, other bytes as \xNN. */
export function showKey(key: ByteText): string {
  const shown = key
    .slice(0, MAX_KEY_SHOWN)
    .replace(/[^!-[\]-~]/g, (byte) => `\\x${toHex(fromByteText(byte))}`);
  return shown + (key.length > MAX_KEY_SHOWN ? "…" : "");
}
