import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { httpUrl, revealLine } from "@/lib/near/text";
import { decodeStrictly, decodeText } from "@/lib/wasm/decode-text";
import { requireVersion } from "./json-file";
import type { ListedContract } from "./listed-contract";
import { type Candidate, findColumns, textCandidates } from "./watchlist-rows";
import { sharedList, WATCHLIST_FORMAT } from "./watchlist-share";

export interface SkippedEntry {
  where: string;
  text: string;
  reason: string;
}

export interface WatchlistImport {
  contracts: ListedContract[];
  skipped: SkippedEntry[];
  /** A guess that was made in reading it. */
  note?: string;
}

const MAX_ENTRIES = 30_000;
const MAX_LIST_BYTES = 2_000_000;
const MAX_ENTRY_LENGTH = 500;
const MAX_LABEL_LENGTH = 80;
/** What precedes the account in the paths of NearBlocks, Pikespeak, near.rocks and the old NEAR Explorer. */
const ACCOUNT_PATH = /\/(?:address|accounts?|wallet-explorer|(?:nft-)?tokens?|contracts?)\/([^/]+)/;

function refuse(message: string, hint = "Give a list of account ids, one on each line."): AirlockError {
  return new AirlockError("INVALID_WATCHLIST", message, { hint });
}

/** To be called before a file is read. */
export function checkListSize(bytes: number): void {
  if (bytes > MAX_LIST_BYTES) throw refuse("This is over 2 MB, too large for a list of accounts.");
}

function jsonCandidates(text: string, network: string): Candidate[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refuse(`This looks like JSON, but is not valid: ${revealLine((error as Error).message)}.`);
  }
  requireVersion(json, WATCHLIST_FORMAT);
  const saved = field(json, "network");
  if (typeof saved === "string" && isOtherNetwork(saved, network)) {
    throw refuse(`This list is for ${saved}, not ${network}.`, `Switch to ${saved} to use it.`);
  }
  const items = Array.isArray(json) ? json : (field(json, "contracts") ?? field(json, "accounts"));
  if (!Array.isArray(items)) throw refuse('This JSON is not a list, and has no list named "contracts".');
  return items.map((item, index): Candidate => {
    const where = `Entry ${index + 1}`;
    if (typeof item === "string") return { where, account: item };
    const fields = Object.entries(item ?? {}).filter(
      (pair): pair is [string, string] => typeof pair[1] === "string",
    );
    const columns = findColumns(fields.map(([key]) => key));
    const at = (place: number): string | undefined => fields[place]?.[1];
    const account = at(columns.account);
    if (!account) return { where, account: JSON.stringify(item), reason: 'It has no "accountId".' };
    return {
      where,
      account,
      label: at(columns.label),
      interface: at(columns.interface),
      dao: at(columns.dao),
    };
  });
}

function isOtherNetwork(named: string | null, network: string): boolean {
  const known = ["mainnet", "testnet"];
  return named !== null && named !== network && known.includes(named) && known.includes(network);
}

/** The account that an entry names, or a sentence on why it names none. */
function readAccount(entry: string, network: string): { accountId: string } | { reason: string } {
  if (entry.length > MAX_ENTRY_LENGTH) return { reason: "It is far too long." };
  // Copying from a page or a chat brings invisible characters and Markdown's brackets along.
  const text = entry.replace(/^[\p{Cf}\s<]+|[\p{Cf}\s>]+$/gu, "").replace(/^\[.*\]\((\S+)\)$/, "$1");
  const link = text.includes("/") ? httpUrl(text.includes("://") ? text : `https://${text}`) : null;
  const url = link ? new URL(link.toLowerCase()) : null;
  const named = url ? (url.searchParams.get("id") ?? ACCOUNT_PATH.exec(url.pathname)?.[1]) : text;
  if (named === undefined) return { reason: "The link does not name an account." };
  if (/^\p{Lu}\p{Ll}+$|^\d{1,31}$/u.test(named))
    return { reason: "It looks like a label, not an account id." };
  let accountId: string;
  try {
    accountId = parseAccountId(named);
  } catch {
    return { reason: "It is not a NEAR account id." };
  }
  const testnet = accountId.endsWith(".testnet") || url?.hostname.includes("testnet");
  const home = testnet ? "testnet" : accountId.endsWith(".near") ? "mainnet" : null;
  return isOtherNetwork(home, network) ? { reason: `It is on ${home}, not ${network}.` } : { accountId };
}

function readEntry(candidate: Candidate, network: string): ListedContract | { reason: string } {
  if (candidate.reason) return { reason: candidate.reason };
  const account = readAccount(candidate.account, network);
  if ("reason" in account) return account;
  const dao = candidate.dao ? readAccount(candidate.dao, network) : null;
  if (dao && "reason" in dao) return { reason: `Its DAO cannot be used. ${dao.reason}` };
  const label = candidate.label?.replace(/\s+/g, " ").trim().slice(0, MAX_LABEL_LENGTH);
  return {
    ...account,
    ...(label && { label }),
    ...(candidate.interface && { interface: candidate.interface.trim().toLowerCase().slice(0, 40) }),
    ...(dao && { dao: dao.accountId }),
  };
}

const LEGACY_NOTE =
  "The file is not in Unicode, so it was read as Western European. If a label looks wrong, save it as CSV UTF-8.";

/** The list's text, without the fence that a chat or a wiki puts around it and the comments above it. */
function readText(input: string | Uint8Array): string {
  checkListSize(input.length);
  const text = (typeof input === "string" ? input : decodeText(input)).replace(/^\ufeff/, "");
  if (text.startsWith("PK\x03\x04"))
    throw refuse("This is a workbook or a zip file.", "Save the list as CSV.");
  if (text.includes("\0")) throw refuse("This is not a text file: it holds NUL bytes.");
  if (/^\s*(<!doctype|<html|\{\\rtf)/i.test(text))
    throw refuse("This is a web page or rich text, not plain text.");
  return text.replace(/^ *(```\w*|(#|\/\/) .*)$/gm, "");
}

/** A list as people save one: JSON, a table, or accounts and links between commas, semicolons or lines. */
export function parseWatchlist(input: string | Uint8Array, network: string): WatchlistImport {
  const text = readText(input);
  const unlinked = text.replace(
    /https?:\/\/[^\s#]{1,200}(#watch=\S*)/g,
    (_, fragment) => sharedList(fragment) ?? "",
  );
  const isJson = /^\s*(\{|\[\s*["{\]])/.test(text);

  const candidates = isJson ? jsonCandidates(text, network) : textCandidates(unlinked);
  if (candidates.length > MAX_ENTRIES)
    throw refuse("This has over 30,000 entries, too many for a watch list.");
  const contracts = new Map<string, ListedContract>();
  const skipped = new Map<string, SkippedEntry>();
  for (const candidate of candidates) {
    const entry = readEntry(candidate, network);
    if ("reason" in entry) {
      const { where } = candidate;
      const text = revealLine(candidate.account, 100);
      skipped.set(`${where} ${text}`, { where, text, reason: entry.reason });
    } else {
      contracts.set(entry.accountId, { ...entry, ...contracts.get(entry.accountId) });
    }
  }
  const list = { contracts: [...contracts.values()], skipped: [...skipped.values()] };
  // UTF-16 has zero bytes, and a code page has none.
  const legacy = typeof input !== "string" && !input.includes(0) && decodeStrictly(input) === null;
  return legacy && list.contracts.some(({ label }) => label) ? { ...list, note: LEGACY_NOTE } : list;
}
