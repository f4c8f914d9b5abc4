import { type Digest, NO_CODE, readDigest, readSpaced } from "./read-digest";

export interface ChecksumEntry extends Digest {
  /** The file that the text gives it for, if any. Untrusted. */
  name: string | null;
}

export interface Found {
  entries: ChecksumEntry[];
  /** The text says that an account has no code. */
  noCode: boolean;
  /** It has 32-byte values that their labels show to be something else. */
  others: boolean;
}

export const WORD = /[^\s"'`‘’“”„«»,;|()[\]{}<>*]+/g;
const COMMAND = /^(?:sha256sum|shasum|openssl|certutil|Get-FileHash)$/i;
/** `SHA256 (name) = checksum`, from shasum --tag and openssl. */
const TAGGED = /^\\?[\w-]+ ?\((.*)\) ?= ?(\S+)$/;
/** certutil names the file on the line before its checksum. */
const CERTUTIL_HEADING = /^\w+[ -]hash \S+ (?:file )?(.+):$/i;
/** Get-FileHash as a list or as JSON names it on the line after. */
const PATH_FIELD = /^"?Path"?\s*:\s*"?(.*?)"?,?$/;
/** What was typed, or a comment, rather than what a tool printed. */
const PROMPT = /^(?:[#$%❯➜]|PS [^>]*>|[A-Z]:\\[^>]*>|(?:\(\S+\) )?\[?[\w.-]+@[\w.-]+[: ][^$#%]{0,80}[$#%] )/;
/** Lines that are longer are a reply in JSON, and hold no file's name. */
const MAX_NAMED_LINE = 2000;
const LABEL_LENGTH = 120;

// Blocks, transactions, keys and implicit accounts are 32 bytes too. Only the words before one tell them apart.
const OF_CODE =
  /(?:^| )(?:code|checksum|sha ?256|sha256sum|wasm|digest|contract hash|hash)(?: (?:hash|hex|bs58|base ?58|base ?64))*$/;
const OF_OTHER =
  /(?:^| )(?:block|tx|txn|transaction|receipt|chunk|epoch|genesis|prev|previous|next bp|root|key|ed25519|secp256k1|dsa 65|signature|random value|id|ids|signer|receiver|sender|proposer|owners?|maintainers?|approvals|memo|image|image digest|commit)(?: (?:hash|hashes|id|ids|is|sha256|\d+))*$/;
/** In a transaction, a proof or a block, a bare `hash` is its own. */
const CHAIN_REPLY = /\b(?:signer_id|prev_hash|transaction_outcome)\b/;

/** "blockHash": and `At block #7 (` become "block hash" and "at block 7". */
function toLabel(text: string): string {
  const spaced = text.slice(-LABEL_LENGTH).replace(/([a-z])([A-Z])/g, "$1 $2");
  // A file's name, as in "block.key: …", is no label, and a pinned image is not the code.
  const words = spaced.replace(/\S*\.[a-z]\w*(?=\W*$)/i, "file").replace(/\S+@(?=sha256)/, "image ");
  return (words.toLowerCase().match(/[a-z\d]+/g) ?? []).join(" ");
}

/** The digest in a word, and how much of the word comes before it. */
function readWord(word: string): { digest: Digest; offset: number } | null {
  if (word.length < 32 || word.length > 300) return null;
  // Output with no line break at its end runs into zsh's mark, or into the next prompt.
  const bare = word.replace(/(?<!\.)\.$|[%$\\]$/, "").replace(/^([\da-f]{64})[\w.-]{1,31}@.*/i, "$1");
  const offset = /^.*[:=](?=.{32})/.exec(bare)?.[0].length ?? 0;
  const digest = readDigest(bare.slice(offset));
  return digest && { digest, offset };
}

function nameIn(rest: string): string | null {
  const name = rest.replace(/^[\s"',;*|]+/, "").replace(/(?<![\s"',;|])[\s"',;|]+$/, "");
  return /[\p{L}\d]/u.test(name) ? name : null;
}

interface Sighting extends ChecksumEntry {
  label: string;
}

/** `above` labels a digest that has no words before it on its own line. */
function readLine(line: string, above: string): Sighting[] {
  const [, name, tagged] = (line.length <= MAX_NAMED_LINE && TAGGED.exec(line)) || [];
  const whole = tagged ? readDigest(tagged) : line.length <= 200 ? readSpaced(line) : null;
  if (tagged) return whole ? [{ ...whole, name: name ?? null, label: "" }] : [];
  if (whole) return [{ ...whole, name: null, label: above }];

  const found: Sighting[] = [];
  let from = 0;
  for (const { 0: word, index } of line.matchAll(WORD)) {
    const read = readWord(word);
    const isFirst = from === 0;
    if (!read) {
      // What follows a digest of another length, or a command that was copied with its output, is a file's name.
      const leads = index < 2 && /^[\da-f]{32,}\.*$/i.test(word);
      if (isFirst && (leads || (COMMAND.test(word) && /^\s+[^\s|:=]/.test(line.slice(index + word.length)))))
        break;
      continue;
    }
    const before = line.slice(from, index + read.offset);
    from = index + word.length;
    const label = toLabel(before) || (found.at(-1)?.label ?? above);
    const isField = /[:=][\s"'`[(]*$/.test(before.slice(-20));
    const isCell = /\|\s*$/.test(before.slice(-100)) && /^\s*\|/.test(line.slice(from, from + 100));
    // Past a line's first digest, only a field or a cell of its own counts: a file may be named after a checksum.
    const counts =
      found.every((each) => OF_OTHER.test(each.label)) || isCell || (isField && OF_CODE.test(label));
    const hasName = isFirst && !isField && line.length <= MAX_NAMED_LINE;
    if (counts) found.push({ ...read.digest, label, name: hasName ? nameIn(line.slice(from)) : null });
    if (isFirst && /^\\?$/.test(before) && /^ [ *]/.test(line.slice(from))) break;
  }
  return found;
}

/** The checksums of code in a tool's output, whatever else of the same length stands around them. */
export function findChecksums(lines: string[]): Found {
  const isChainReply = lines.some((line) => CHAIN_REPLY.test(line));
  const printed: Sighting[] = [];
  const typed: Sighting[] = [];
  let heading: string | null = null;
  let above = "";
  for (const line of lines.filter(Boolean)) {
    const short = line.length <= MAX_NAMED_LINE ? line : "";
    const [, before] = CERTUTIL_HEADING.exec(short) ?? [];
    const [, after] = PATH_FIELD.exec(short) ?? [];
    const last = printed.at(-1);
    if (after && last) last.name ??= after;
    if (before) heading = before;
    if (before || after) continue;

    const found = readLine(line, above);
    if (PROMPT.test(line)) typed.push(...found.filter(({ label }) => OF_CODE.test(label)));
    else for (const sighting of found) printed.push({ ...sighting, name: sighting.name ?? heading });
    if (found.length > 0) heading = null;
    // A list's label holds for all its lines; a block's height labels the hash below it.
    if (found.length === 0) above = /[:[]$|#\d+\W*$/.test(line.slice(-LABEL_LENGTH)) ? toLabel(line) : "";
    else if (!/^["']\S+,$/.test(short)) above = "";
  }

  const isOther = ({ label }: Sighting): boolean =>
    OF_OTHER.test(label) ||
    (isChainReply && !/(?:code|checksum|sha ?256|contract)(?: \w+){0,2}$/.test(label) && label !== "");
  const candidates = printed.filter((sighting) => !isOther(sighting));
  const entries = new Map<string, ChecksumEntry>();
  for (const { label: _, ...entry } of candidates.length > 0 ? candidates : typed) {
    // cargo-near prints one checksum twice, in hex and in base58.
    const isKnown = entries.has(entry.checksum) || entries.has(entry.alternative ?? "");
    if (!isKnown) entries.set(entry.checksum, entry);
  }
  const noCode = entries.delete(NO_CODE) || lines.some((line) => line.includes("No contract code"));
  return { entries: [...entries.values()], noCode, others: printed.length > candidates.length };
}
