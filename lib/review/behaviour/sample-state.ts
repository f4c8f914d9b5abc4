import { type ByteText, encodeText, lengthPrefixed, showKey, toByteText } from "./byte-text";
import type { Lab } from "./lab";
import { ROOT } from "./trial";

const OPENING_PAGES = 3;
const OPENING_PAGE = 200;
const GROUP_PAGE = 24;
const MAX_NAMED_GROUPS = 14;
const MAX_JUMPS = 10;
/** Stored code and other blobs come whole with their page. */
const MAX_BYTES = 4_000_000;
const MAX_PREFIX = 48;
const HASHED = "hashed keys";

/** Some records of each collection, or all of a small state. What it costs does not follow the state's size. */
export interface Sample {
  /** Of the contract's own records before the upgrade. */
  keys: Set<ByteText>;
  /** Prefixes that were asked for, and have no records. */
  empty: Set<ByteText>;
  whole: boolean;
}

/** What could be the key prefixes of the collections that a root record holds. */
export function prefixesIn(root: ByteText | null | undefined): ByteText[] {
  if (!root) return [];
  const found = root.startsWith("{")
    ? [...root.matchAll(/[pP]refix":("(?:[^"\\]|\\.)+")/g)].map(([, text = ""]) =>
        text.includes("\\") ? encodeText(JSON.parse(text)) : text.slice(1, -1),
      )
    : lengthPrefixed(root)
        .map(({ content }) => content)
        // Small numbers look like a length too, and are followed by zeros.
        .filter((content) => !content.includes("\0\0\0") && !content.includes("."));
  return [...new Set(found.filter((prefix) => prefix.length <= MAX_PREFIX))];
}

function isHash(key: ByteText): boolean {
  return key.length >= 32 && key.length <= 34 && /[\x80-\xff]/.test(key) && new Set(key).size > 20;
}

/** The name of the group that a key belongs to. */
export function groupOf(key: ByteText, prefixes: ByteText[]): string {
  if (key === ROOT) return ROOT;
  if (key.length === 32 && isHash(key)) return HASHED;
  const [named] = prefixes.filter((prefix) => key.startsWith(prefix)).sort((a, b) => b.length - a.length);
  const prefix = named ?? /^(?:_+[a-z]+_*|[A-Z_]{2,}|[a-z_]+[:/])/.exec(key)?.[0] ?? key.slice(0, 1);
  return showKey(prefix) + (prefix === key ? "" : "…");
}

export async function sampleState(lab: Lab, excluded: ByteText[]): Promise<Sample> {
  const keys = new Set<ByteText>();
  const sampled = [...excluded];
  let bytes = 0;

  /** Gives the last key if more follow it. */
  async function take(prefix: ByteText, afterKey: ByteText | null, limit: number): Promise<ByteText | null> {
    const page = bytes < MAX_BYTES ? await lab.page(prefix, afterKey, limit) : null;
    if (!page) return afterKey ?? prefix;
    const names = page.records.map(({ key }) => toByteText(key));
    for (const name of names) if (!excluded.some((own) => name.startsWith(own))) keys.add(name);
    bytes += page.records.reduce((total, { value }) => total + value.length, 0);
    return page.more ? (names.at(-1) ?? null) : null;
  }

  const past = (prefix: ByteText): ByteText => prefix + "\xff".repeat(8);
  const within = (key: ByteText): ByteText | undefined => sampled.find((prefix) => key.startsWith(prefix));
  let cursor: ByteText | null = null;
  for (let pages = 0; pages < OPENING_PAGES; pages++) {
    cursor = await take("", cursor, OPENING_PAGE);
    if (cursor === null) return { keys, empty: new Set(), whole: true };
    const own = within(cursor);
    if (own) cursor = past(own);
  }

  if (lab.peek(lab.old, ROOT) === undefined) await take(ROOT, null, 1);
  const root = lab.peek(lab.old, ROOT);
  if (root) keys.add(ROOT);
  const passed = cursor ?? "";
  // The opening pages have been through every prefix up to where they ended.
  for (const prefix of prefixesIn(root)
    .filter((each) => each > passed)
    .slice(0, MAX_NAMED_GROUPS)) {
    await take(prefix, null, GROUP_PAGE);
    sampled.push(prefix);
  }

  // Collections that the root does not name. Hashed keys lie everywhere, and hide whatever is between them.
  for (let jumps = 0; cursor !== null && !isHash(cursor) && jumps < MAX_JUMPS; jumps++)
    cursor = await take("", past(within(cursor) ?? cursor.slice(0, 1)), GROUP_PAGE);
  return { keys, empty: new Set(), whole: false };
}
