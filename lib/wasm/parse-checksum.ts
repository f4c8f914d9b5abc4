import { fromBase58, fromBase64, toBase64, toHex } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { decodeText } from "./decode-text";

export interface ChecksumEntry {
  /** Lower-case hex. */
  checksum: string;
  /** The file that the text gives it for, if any. Untrusted. */
  name: string | null;
  /** The other reading of 43 characters that are both base58 and unpadded base64. */
  alternative?: string;
}

const MAX_TEXT_LENGTH = 1_000_000;
const MAX_LINE_LENGTH = 2000;
const HINT =
  "Give a whole SHA-256: 64 hex digits, base58, base64, or the output of sha256sum or Get-FileHash.";
const OTHER_DIGESTS: Record<number, string> = { 32: "MD5", 40: "SHA-1", 96: "SHA-384", 128: "SHA-512" };

const PREFIX = /^(?:\\|sha2?-?256[:=-])?(?:0x)?/i;
const WORD = /[^\s"'`‘’“”„«»,;|()[\]{}<>]+/g;
const DECORATION = /[\s"'`‘’“”„«»]/g;
const COMMAND = /^(?:sha256sum|shasum|openssl|certutil|Get-FileHash)$/i;
/** `SHA256 (name) = checksum`, from shasum --tag and openssl. */
const TAGGED = /^\\?[\w-]+ ?\((.*)\) ?= ?(\S+)$/;
/** certutil names the file on the line before its checksum. */
const CERTUTIL_HEADING = /^\w+[ -]hash \S+ (?:file )?(.+):$/i;
/** Get-FileHash as a list or as JSON names it on the line after. */
const PATH_FIELD = /^"?Path"?\s*:\s*"?(.*?)"?,?$/;

/** Every SHA-256 in pasted or saved text. Throws, naming what it found instead, when there is none. */
export function parseChecksums(input: string | Uint8Array): ChecksumEntry[] {
  if (input.length > MAX_TEXT_LENGTH) {
    throw new AirlockError("NO_CHECKSUM", "This is too long to be a list of checksums.", { hint: HINT });
  }
  const text = (typeof input === "string" ? input : decodeText(input))
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "");
  const entries = readLines(text.split(/[\r\n\0]+/));
  if (entries.length > 0) return entries;
  // A narrow terminal or an email wraps one checksum over several lines.
  const wrapped = readSpaced(text);
  if (wrapped) return [{ ...wrapped, name: null }];
  throw explainAbsence(text);
}

/** The entry that is `expected` in full, or null. */
export function matchChecksum(entries: ChecksumEntry[], expected: string): ChecksumEntry | null {
  const checksum = expected.toLowerCase();
  const entry = entries.find((entry) => entry.checksum === checksum || entry.alternative === checksum);
  return entry ? { checksum, name: entry.name } : null;
}

function readLines(lines: string[]): ChecksumEntry[] {
  const entries = new Map<string, ChecksumEntry>();
  let heading: string | null = null;
  let last: ChecksumEntry | null = null;
  for (const line of lines.map((each) => each.trim())) {
    if (line.length > MAX_LINE_LENGTH || line.startsWith("#")) continue;
    const [, before] = CERTUTIL_HEADING.exec(line) ?? [];
    const [, after] = PATH_FIELD.exec(line) ?? [];
    if (after && last) last.name ??= after;
    if (before) heading = before;
    if (before || after) continue;
    last = readLine(line);
    if (!last) continue;
    last.name ??= heading;
    heading = null;
    // cargo-near prints one checksum twice, in hex and in base58.
    if (!entries.has(last.checksum)) entries.set(last.checksum, last);
  }
  return [...entries.values()];
}

/** At most one checksum, so that a file which is named after another's checksum cannot pass for it. */
function readLine(line: string): ChecksumEntry | null {
  const [, name, tagged] = TAGGED.exec(line) ?? [];
  const whole = tagged ? readDigest(tagged) : readSpaced(line);
  if (whole || tagged) return whole && { ...whole, name: name ?? null };
  for (const { 0: word, index } of line.matchAll(WORD)) {
    const digest = readDigest(word.replace(/^[\w-]+[:=](?=.{43})|(?<!\.)\.$/g, ""));
    const rest = line.slice(index + word.length);
    if (digest)
      return { ...digest, name: rest.replace(/^[\s"',;*]+|[\s"',;]+$/g, "").replace(/^[\W_]+$/, "") || null };
    // What follows a digest of another length, or a command that was copied with its output, is a file's name.
    if (/^[\da-f]{32,}\.*$/i.test(word) || COMMAND.test(word)) return null;
  }
  return null;
}

type Digest = Omit<ChecksumEntry, "name">;

/** A checksum alone, perhaps in groups: Airlock shows it so, and so do older certutils and fingerprints. */
function readSpaced(text: string): Digest | null {
  const joined = text.replace(DECORATION, "").replace(PREFIX, "");
  const hex = joined.replace(/[:-]/g, "");
  if (/^[\da-f]{64}$/i.test(hex)) return readDigest(hex);
  // A sentence is letters too once its spaces are gone; a checksum mixes both cases in among digits.
  const groups = text.trim().split(/\s+/);
  const isSentence =
    groups.length > 1 && groups.filter((group) => /^[A-Z]?[a-z]+$/.test(group)).length > groups.length / 2;
  return isSentence ? null : readDigest(joined);
}

function readDigest(word: string): Digest | null {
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

function explainAbsence(text: string): AirlockError {
  const words = [text.replace(DECORATION, ""), ...(text.match(WORD) ?? [])].map((word) =>
    word.replace(PREFIX, ""),
  );
  const hex = words.map((word) => /^([\da-f]{6,})(?:$|\.{3})/i.exec(word)).find((match) => match !== null);
  const digits = hex?.[1]?.length ?? 0;
  const other = hex?.[0].endsWith("...") ? undefined : OTHER_DIGESTS[digits];
  if (other || digits > 64) {
    const message = `This has ${digits} hex digits${other ? `, like ${other}` : ""}. A SHA-256 has 64.`;
    return new AirlockError("WRONG_ALGORITHM", message, {
      hint: `${HINT} certutil needs SHA256 as its last argument.`,
    });
  }
  if (hex || /^(?=.*[\dA-Z])[\w+/=]{6,44}(?:\.{3}[\w+/=]*)?$/.test(text.trim().replace(/["']/g, ""))) {
    const message = `This is only part of a checksum${hex ? ` (${digits} of 64 hex digits)` : ""}, and a part is never a match.`;
    return new AirlockError("PARTIAL_CHECKSUM", message, {
      hint: "Copy all of it. If PowerShell cut it short, run (Get-FileHash FILE).Hash.",
    });
  }
  return new AirlockError("NO_CHECKSUM", "There is no SHA-256 checksum in this.", { hint: HINT });
}
