import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import { parseChecksums } from "./parse-checksum";

const USE_BUILD = "Use the .wasm file that your contract's build writes.";
const MAX_QUOTED = 120;
/** Cygwin, Interix and Samba each keep a link as a file with a mark before its target. */
const LINK_MARK = /^(?:!<symlink>|IntxLNK\W|XSym\n\d+\n\w+\n)/;
const SECRET = /(?:private|secret)[_ ]?key|seed_phrase|(?:ed25519|secp256k1):\w{40}/i;

/** What it is, and what to do. The first that fits. */
const KINDS: [RegExp, string, string][] = [
  [SECRET, "a file that holds a key", `Keep it to yourself. ${USE_BUILD}`],
  [
    /^[a-z][\w+]*:\/\/\S+$|^\[InternetShortcut\]/i,
    "a web address, not the file behind it",
    "Download the file itself.",
  ],
  [/^outs:\s+- /, "a DVC pointer, not the file that it stands for", "Run dvc pull."],
  [/^(?:0x)?00 ?61 ?73 ?6d|^0+: 0061 736d/i, "a WASM file written out in hex", USE_BUILD],
  [
    /^(?=[\s\S]{0,600}$)[\s\S]*\b(?:not ?found|forbidden|unauthori[sz]ed|access ?denied|bad credentials|rate limit|bad gateway)\b/i,
    "a server's error message, saved in place of a download",
    "Check the address and your access to it, and download it again.",
  ],
  [/^\{[\s\S]{0,200}"schema_version"/, "a contract's ABI", USE_BUILD],
  [/^(?:\{\s*"|\[\s*[{"\d])/, "JSON", USE_BUILD],
  [
    /^(?:use \w+::|import .* from ["']|#\[near|@NearBindgen|\[package\])/m,
    "source code",
    "Build it first, and use the .wasm file.",
  ],
];

function linkTarget(text: string): string | null {
  const target = text
    .replace(LINK_MARK, "")
    .replace(/[\0\ufeffÿþ]/g, "")
    .trim();
  const isPath =
    /^(?:\.{1,2}[\\/]|[\\/]|[A-Z]:\\)[^\n{}<>"]+$|^[^\n{}<>":]+\.wasm$/.test(target) &&
    !target.includes("  ");
  return target.length <= 1024 && (isPath || LINK_MARK.test(text)) ? target : null;
}

function holdsChecksum(text: string): boolean {
  try {
    return parseChecksums(text).length > 0;
  } catch {
    return false;
  }
}

function notWasm(what: string, hint: string): AirlockError {
  return new AirlockError("NOT_WASM", `This is not a WASM file: it lacks the WebAssembly header.${what}`, {
    hint,
  });
}

/** Says what a file that is no contract holds instead, as far as its text tells. */
export function describeText(text: string): AirlockError {
  const head = text.slice(0, 4000);
  if (!SECRET.test(head) && holdsChecksum(head))
    return notWasm(" It holds a checksum, not the code.", USE_BUILD);
  const target = SECRET.test(head) ? null : linkTarget(text);
  if (target?.includes("annex/objects/")) {
    return new AirlockError("LINK_AS_TEXT", "This is a git-annex pointer, not the file that it stands for.", {
      hint: "Run git annex get on it.",
    });
  }
  if (target) {
    const message = `This is a symbolic link that was checked out as text. It points to ${revealLine(target)}.`;
    return new AirlockError("LINK_AS_TEXT", message, {
      hint: "Use the file that it points to. Git on Windows writes links so unless core.symlinks is true.",
    });
  }
  if (/(?![\t\r\n])\p{Cc}/u.test(head)) return notWasm("", USE_BUILD);
  const [, kind, hint = USE_BUILD] = KINDS.find(([pattern]) => pattern.test(head)) ?? [];
  if (kind) return notWasm(` It is ${kind}.`, hint);
  // A long word may be a token, and a dozen short ones a recovery phrase.
  const isQuotable = text.length <= MAX_QUOTED && !/\S{24}/.test(text) && text.split(/\s+/).length < 12;
  return notWasm(
    isQuotable ? ` It is a text file that says "${revealLine(text.replace(/\s+/g, " "))}".` : " It is text.",
    USE_BUILD,
  );
}
