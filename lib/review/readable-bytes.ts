import { toHex } from "@/lib/near/bytes";
import type { ReadableCall } from "./model";

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s"{}[\],:]+/g;
const MAX_INDENT = 40;

/**
 * Lays JSON out token by token. Parsing and writing it again would round large numbers and hide a repeated
 * key, and so show something else than the contract gets.
 */
function layOut(json: string): string {
  let depth = 0;
  const newLine = (change: number): string => {
    depth += change;
    return `\n${"  ".repeat(Math.min(depth, MAX_INDENT))}`;
  };
  const pieces = (json.match(JSON_TOKEN) ?? []).map((token) => {
    if (token === "{" || token === "[") return token + newLine(1);
    if (token === "}" || token === "]") return newLine(-1) + token;
    if (token === ",") return token + newLine(0);
    return token === ":" ? ": " : token;
  });
  return pieces.join("");
}

/** Bytes in the most readable form that loses nothing. The text is not yet safe to show. */
export function readableBytes(bytes: Uint8Array): { encoding: ReadableCall["encoding"]; text: string } {
  if (bytes.length === 0) return { encoding: "none", text: "" };
  let text: string | undefined;
  try {
    text = strictDecoder.decode(bytes);
    JSON.parse(text);
    return { encoding: "json", text: layOut(text) };
  } catch {
    // Borsh is often valid UTF-8, but its lengths and small numbers are control characters.
    if (text !== undefined && !/(?![\t\r\n])\p{Cc}/u.test(text)) return { encoding: "text", text };
    return { encoding: "hex", text: toHex(bytes).replace(/.{64}(?=.)/g, "$&\n") };
  }
}
