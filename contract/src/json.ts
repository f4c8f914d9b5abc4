import { decodeJsonString } from "./base64";
import type { Fields } from "./config";
import { fail } from "./fail";
import { decodeText } from "./host";

const MAX_JSON_BYTES = 32_768;
// The engine's parser recurses, and a deeper input could run it out of stack.
const MAX_DEPTH = 16;
// "code" in quotes with every letter written as \uXXXX.
const MAX_CODE_KEY_BYTES = 26;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
// Setting bit 5 turns a square bracket into the matching brace.
const OPENING = 0x7b;
const CLOSING = 0x7d;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function failInvalid(): never {
  return fail("ERR_INVALID_JSON", "The input must be a JSON object.");
}

function failTooLarge(): never {
  return fail(
    "ERR_TOO_LARGE",
    `Apart from code, the input may be ${MAX_JSON_BYTES} bytes, ${MAX_DEPTH} deep.`,
  );
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return failInvalid();
  }
}

function closingQuote(bytes: Uint8Array, opening: number, limit: number): number {
  for (let end = bytes.indexOf(QUOTE, opening + 1); end >= 0; end = bytes.indexOf(QUOTE, end + 1)) {
    if (end > limit) failTooLarge();
    let backslashes = 0;
    while (bytes[end - backslashes - 1] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return failInvalid();
}

/**
 * Checks the limits and, where asked, decodes the top-level string `code`. It steps over strings with
 * the engine's native search, since a JavaScript loop over a contract's bytes would cost more gas than a call has.
 */
function scan(
  bytes: Uint8Array,
  findCode: boolean,
): { decoded: Uint8Array; start: number; end: number } | null {
  let code = null;
  let limit = MAX_JSON_BYTES;
  let depth = 0;
  let inValue = false;
  let keyIsCode = false;
  for (let i = 0; i < bytes.length; i++) {
    if (i >= limit) failTooLarge();
    const byte = bytes[i] as number;
    if (byte === QUOTE && depth === 1 && inValue && keyIsCode) {
      const [decoded, end] = decodeJsonString(bytes, i + 1);
      if (end < 0 || code) failInvalid();
      if (!decoded) fail("ERR_INVALID_BASE64", "code is not base64.");
      code = { decoded, start: i + 1, end };
      limit += end - code.start;
      i = end;
    } else if (byte === QUOTE) {
      const end = closingQuote(bytes, i, limit);
      if (findCode && !inValue) {
        keyIsCode = end - i < MAX_CODE_KEY_BYTES && parse(decodeText(bytes.subarray(i, end + 1))) === "code";
      }
      i = end;
    } else if (byte === COLON || byte === COMMA) inValue = byte === COLON;
    else if ((byte | 0x20) === CLOSING) depth--;
    else if ((byte | 0x20) === OPENING && ++depth > MAX_DEPTH) failTooLarge();
  }
  return code;
}

function parseFields(text: string): Fields {
  const value = parse(text);
  return isObject(value) ? value : failInvalid();
}

/** No input at all is an empty object, and so is `null`, which some clients send for none. */
export function parseObject(bytes: Uint8Array): Fields {
  if (bytes.length === 0) return {};
  scan(bytes, false);
  const text = decodeText(bytes);
  return text.trim() === "null" ? {} : parseFields(text);
}

/** Parses an object whose `code` is a file in base64, which never becomes a JavaScript string. */
export function parseObjectWithCode(bytes: Uint8Array): { fields: Fields; code: Uint8Array } {
  const span = scan(bytes, true);
  const fields = span
    ? parseFields(decodeText(bytes.subarray(0, span.start)) + decodeText(bytes.subarray(span.end)))
    : parseObject(bytes);
  if (!span || fields.code !== "") fail("ERR_INVALID_ARGUMENT", "code must be a WASM file in base64.");
  return { fields, code: span.decoded };
}
