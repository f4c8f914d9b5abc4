import { fail } from "./fail";
import { type DecodedString, decodeText, encodeText, host } from "./host";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const VALUES = Uint8Array.from({ length: 128 }, (_, code) =>
  Math.max(0, ALPHABET.indexOf(String.fromCharCode(code))),
);
const LINE_BREAKS = /[\r\n]+/g;
// What JavaScript can decode with gas to spare.
const MAX_SLOW_CHARACTERS = 40_000;

/** Padded and without line breaks, so that the strictest reader takes it; null if it is not base64. */
export function canonicalBase64(text: string): string | null {
  const joined = text.replace(LINE_BREAKS, "");
  const digits = /^([A-Za-z0-9+/]*)={0,2}$/.exec(joined)?.[1];
  if (digits === undefined || digits.length % 4 === 1) return null;
  const padding = (4 - (digits.length % 4)) % 4;
  const padded = digits + "=".repeat(padding);
  const unusedBits = ALPHABET.indexOf(digits.slice(-1)) % 4 ** padding;
  return unusedBits === 0 && (joined === digits || joined === padded) ? padded : null;
}

export function decodedLength(canonical: string): number {
  const padding = canonical.endsWith("==") ? 2 : canonical.endsWith("=") ? 1 : 0;
  return (canonical.length / 4) * 3 - padding;
}

export function decodeBase64(canonical: string): Uint8Array {
  const native = host().decode_json_base64?.(encodeText(`${canonical}"`), 0)[0];
  if (native) return native;
  const digits = encodeText(canonical);
  const bytes = new Uint8Array((digits.length / 4) * 3);
  for (let from = 0, to = 0; from < digits.length; ) {
    const group =
      ((VALUES[digits[from++] as number] as number) << 18) |
      ((VALUES[digits[from++] as number] as number) << 12) |
      ((VALUES[digits[from++] as number] as number) << 6) |
      (VALUES[digits[from++] as number] as number);
    bytes[to++] = group >> 16;
    bytes[to++] = group >> 8;
    bytes[to++] = group;
  }
  return bytes.subarray(0, decodedLength(canonical));
}

function decodeSlowly(input: Uint8Array, start: number): DecodedString {
  const end = input.indexOf('"'.charCodeAt(0), start);
  if (end < 0) return [null, end];
  if (end - start > MAX_SLOW_CHARACTERS) {
    fail("ERR_USE_RAW", "This build cannot decode so much base64. Send the file to propose_update_raw.");
  }
  const body = decodeText(input.subarray(start, end)).replace(LINE_BREAKS, "");
  try {
    const canonical = canonicalBase64(JSON.parse(`"${body}"`));
    return [canonical === null ? null : decodeBase64(canonical), end];
  } catch {
    return [null, end];
  }
}

/** Decodes the JSON string that starts at an index, natively where the build allows. */
export function decodeJsonString(input: Uint8Array, start: number): DecodedString {
  return host().decode_json_base64?.(input, start) ?? decodeSlowly(input, start);
}
