import { toHex, utf8Encode } from "@/lib/near/bytes";

// What would end a quotation in some shell (PowerShell takes typographic quotes too), steer the terminal that
// the line is pasted into, or hide part of it from the reader.
const UNSAFE = /['\\‘-‛\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

function escapeBytes(character: string): string {
  return toHex(utf8Encode(character)).replace(/../g, "\\x$&");
}

/**
 * One argument for bash or zsh. No quotation of free text holds a quote mark or a line break, so that a shell with other
 * rules may misread the text but cannot run it.
 */
export function shellWord(word: string): string {
  if (/^[\w./:-][\w./:=+-]*$/.test(word)) return word;
  // A Ledger's derivation path is hard to check with its marks spelled out, and has nothing that a shell could run.
  if (/^(\d+'?\/)+\d+'$/.test(word)) return `"${word}"`;
  // No argument can hold a NUL, and bash would drop all that follows one.
  const text = word.replaceAll("\0", "\ufffd");
  const escaped = text.replace(UNSAFE, escapeBytes);
  return escaped === text ? `'${text}'` : `$'${escaped}'`;
}

export function shellLine(words: string[]): string {
  return words.map(shellWord).join(" ");
}

/** A command that writes exactly these bytes. */
export function printBytes(bytes: Uint8Array): string {
  const format = Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w {}":,.=+/]/.test(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`;
  });
  return `printf '${format.join("")}'`;
}

/** A path that no program takes for an option. */
export function pathArgument(fileName: string): string {
  return fileName.startsWith("-") ? `./${fileName}` : fileName;
}

/** Bytes as an argument, or null unless they are short text that no program takes for an option. */
export function textArgument(bytes: Uint8Array): string | null {
  if (bytes.length > MAX_INLINE_BYTES || bytes.includes(0)) return null;
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return text.startsWith("-") ? null : text;
  } catch {
    return null;
  }
}

/** Beyond this a line is too long to paste, and on Windows to run. */
export const MAX_INLINE_BYTES = 20_000;

/** Every digit, where a page would round. */
export function exactDecimal(value: bigint, decimals: number): string {
  const digits = value.toString().padStart(decimals + 1, "0");
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0*$/, "");
}
