import { toHex } from "@/lib/near/bytes";
import { decodeStrictly } from "./decode-text";
import { joinWrapped } from "./join-wrapped";

/** The escape character itself, and as logs, `cat -v` and JSON write it. */
const ESC = String.raw`(?:\x1b|\^\[|␛|\\{1,4}(?:e|033|x1[bB]|u001[bB]))`;
/** A window's title or a link's address, which a terminal never shows. */
const UNSHOWN = new RegExp(String.raw`${ESC}\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)`, "g");
/** Pasting may drop the escape character and leave the rest of a colour. */
const COLOUR = new RegExp(String.raw`(?:${ESC}|\ufffd)?\[[\d;:]{1,40}m|${ESC}\[[mK]|\x1b[()][\w]`, "g");
/** Any other control sequence moves the cursor, so what follows is not part of the same word. */
const MOVEMENT = new RegExp(String.raw`(?:${ESC}\[|\x9b)[0-?]{0,40}[ -/]?[@-~]|\x1b[=>78M]`, "g");
const BACKSPACE = /[^\n\b][\b]/g;
/** What CI and Docker put before each line. */
const LOG_PREFIX = /^(?:\[?\d{4}-\d\d-\d\d[T ][\d:.]+Z?\]? |#\d+ \d+\.\d+ )/gm;
const BYTE_LIST = /\[(?:\s*\d{1,3}\s*,){31,4000}\s*\d{1,3}\s*,?\s*\]/g;
/** Hex in equal groups, as Airlock shows it. A longer run is another algorithm's. */
const GROUPED = new RegExp(
  [8, 4, 2]
    .map((size) => {
      const group = String.raw`\b[\da-f]{${size}}\b`;
      return `(?<!${group}[ :])(?:${group}[ :]){${64 / size - 1}}${group}(?![ :]${group})`;
    })
    .join("|"),
  "gi",
);

/** A node gives a view's answer as a list of bytes, and some contracts give a hash so. */
function readByteList(list: string): string {
  const bytes = Uint8Array.from(list.match(/\d+/g) ?? [], Number);
  const text = decodeStrictly(bytes);
  if (text !== null && !/\p{Cc}/u.test(text)) return text.replace(BYTE_LIST, readByteList);
  return bytes.length === 32 ? `"${toHex(bytes)}"` : "[]";
}

/** A reply on one line, which a terminal broke wherever its window ended. */
function joinJson(lines: string[]): string[] {
  const joined: string[] = [];
  let depth = 0;
  for (const line of lines) {
    const continues = depth > 0;
    if (continues) joined[joined.length - 1] += line;
    else joined.push(line);
    if (continues || line.includes('{"'))
      depth = Math.max(0, depth + line.split("{").length - line.split("}").length);
  }
  return joined;
}

/** The lines that someone saw, from text as a terminal, a log or a clipboard kept it. */
export function cleanCapture(raw: string): string[] {
  let text = raw
    .replace(UNSHOWN, "")
    .replace(COLOUR, "")
    .replace(MOVEMENT, " ")
    .replace(BACKSPACE, "")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\r{0,2}\n|[\r\0]/g, "\n")
    .replace(/(?![\n\t])\p{Cc}/gu, " ")
    .replace(/[\u2500-\u259f]/g, "|")
    .replace(LOG_PREFIX, "");
  // JSON inside a JSON string.
  if (/\\"\w+\\"\s*:/.test(text)) text = text.replace(/\\{1,4}"/g, '"').replace(/\\{1,4}[nt]/g, " ");
  const lines = joinJson(text.split("\n")).join("\n").replace(BYTE_LIST, readByteList).split("\n");
  return joinWrapped(lines).map((line) =>
    line.replace(GROUPED, (groups) => groups.replace(/[ :]/g, "")).trim(),
  );
}
