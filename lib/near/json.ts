import { isInteger, parse, stringify } from "lossless-json";
import { utf8Encode } from "./bytes";

function parseNumber(digits: string): number | bigint {
  const value = Number(digits);
  return isInteger(digits) && !Number.isSafeInteger(value) ? BigInt(digits) : value;
}

/** JSON.parse, but an integer beyond 2^53, such as a time in nanoseconds, comes back whole as a bigint. */
export function parseJson(text: string): unknown {
  // The native parser is far faster on megabytes, and exact unless a bare number is this long.
  return /(?:^|[:,[])\s*-?\d{16}/.test(text) ? parse(text, null, parseNumber) : JSON.parse(text);
}

/** JSON.stringify, with each bigint as a bare integer. */
export function stringifyJson(value: unknown, indent?: number): string {
  return stringify(value, null, indent) ?? "null";
}

/** The arguments of a call. */
export function jsonBytes(value: unknown): Uint8Array {
  return utf8Encode(stringifyJson(value));
}
