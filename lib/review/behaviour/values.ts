import { isAccountId } from "@/lib/near/account-id";
import { type ByteText, decodeText, fromByteText, fromDecimals, lengthPrefixed } from "./byte-text";
import { STRANGER } from "./call-request";
import { jsonInside, jsonOf } from "./leaves";
import { foundBy, type Trial } from "./trial";

const MAX_TEXT = 100;
const MAX_NAMED = 4;
const MAX_HARVESTED = 400;
/** A larger record is a blob. */
export const MAX_RECORD = 20_000;

/** What the state and the answers have shown so far, to make arguments of. Each keeps its order of discovery. */
export interface Values {
  accounts: Set<string>;
  texts: Set<string>;
  numbers: Set<bigint>;
  /** By the name of the field that held them. */
  named: Map<string, unknown[]>;
}

export function createValues(): Values {
  return { accounts: new Set(), texts: new Set(), numbers: new Set(), named: new Map() };
}

/** Any short word is a valid account id, so this asks for a dot, or for an implicit account's length. */
export function looksLikeAccount(text: string): boolean {
  return text !== STRANGER && isAccountId(text) && /\.[a-z][^.]*$|^[\da-f]{64}$|^0x[\da-f]{40}$/.test(text);
}

export function harvestText(values: Values, text: string): void {
  if (/^\d{1,39}$/.test(text)) values.numbers.add(BigInt(text));
  if (looksLikeAccount(text)) values.accounts.add(text);
  else if (text !== "" && text !== STRANGER && text.length <= MAX_TEXT && !/[\p{Cc}\ufffd]/u.test(text))
    values.texts.add(text);
}

/** From an answer or a record, in JSON or in Borsh. */
export function harvest(values: Values, bytes: ByteText): void {
  if (bytes.length > MAX_RECORD) return;
  let left = MAX_HARVESTED;
  function walk(value: unknown, name: string | null): void {
    if (value === null || left-- <= 0) return;
    const known = name === null ? [] : (values.named.get(name) ?? []);
    if (name !== null && known.length < MAX_NAMED && !known.includes(value))
      values.named.set(name, [...known, value]);
    const inner = jsonInside(value);
    if (inner !== undefined) walk(inner, null);
    else if (Array.isArray(value)) for (const item of value) walk(item, null);
    else if (typeof value === "object") {
      for (const [key, item] of Object.entries(value)) {
        if (looksLikeAccount(key)) values.accounts.add(key);
        walk(item, key);
      }
    } else if (!/prefix$/i.test(name ?? "") && typeof value !== "boolean") harvestText(values, String(value));
  }
  const json = jsonOf(fromByteText(bytes));
  if (json !== undefined) walk(json, null);
  else {
    for (const { content } of lengthPrefixed(bytes))
      if (content.length > 1) harvestText(values, decodeText(content));
    if (looksLikeAccount(bytes)) values.accounts.add(bytes);
  }
}

/** A key is a prefix and then a value, or several with a separator. */
export function harvestKey(values: Values, key: ByteText, prefixes: ByteText[]): void {
  for (const { content } of lengthPrefixed(key)) harvestText(values, decodeText(content));
  for (const prefix of prefixes.filter((each) => key.startsWith(each))) {
    const rest = decodeText(fromDecimals(key.slice(prefix.length)));
    for (const part of new Set([rest, ...rest.split(/[:|/#,"[\]]+/)])) harvestText(values, part);
  }
}

export function accountsIn(bytes: ByteText | null | undefined): string[] {
  const values = createValues();
  harvest(values, bytes ?? "");
  return [...values.accounts];
}

/** Those whom the records that a call found name first, and who may be their owners. */
export function ownersIn(trial: Trial): string[] {
  return foundBy(trial).flatMap((key) => accountsIn(trial.reads.get(key)).slice(0, 2));
}

/** One of each list in turn, so that a short list is not crowded out by a long one. */
export function interleave<T>(lists: T[][]): T[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  return [
    ...new Set(
      Array.from({ length: longest }, (_, at) => lists.flatMap((list) => list.slice(at, at + 1))).flat(),
    ),
  ];
}
