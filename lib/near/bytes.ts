import { base58, hex } from "@scure/base";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function utf8Encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function utf8Decode(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

// btoa and atob are native everywhere, which matters on megabytes; a library's loop is many times slower.
const ARGUMENTS_PER_CALL = 8192;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS_PER_CALL) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + ARGUMENTS_PER_CALL));
  }
  return btoa(binary);
}

/** Allows white space and missing padding. Throws on anything else. */
export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export const toHex: (bytes: Uint8Array) => string = hex.encode;
export const fromHex: (text: string) => Uint8Array = hex.decode;
export const toBase58: (bytes: Uint8Array) => string = base58.encode;
export const fromBase58: (text: string) => Uint8Array = base58.decode;

/** A checksum as NEAR's nodes and explorers write it. */
export function hexToBase58(text: string): string {
  return toBase58(fromHex(text));
}

export function bytesEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function concatBytes(...parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** The bytes after their length as a little-endian u32: Borsh's byte vector. */
export function withLengthPrefix(bytes: Uint8Array): Uint8Array {
  const prefix = new Uint8Array(4);
  new DataView(prefix.buffer).setUint32(0, bytes.length, true);
  return concatBytes(prefix, bytes);
}
