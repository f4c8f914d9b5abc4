import { toHex, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { parseJson, stringifyJson } from "@/lib/near/json";
import { revealLine } from "@/lib/near/text";

const MAX_DEPTH = 40;
const MAX_SHOWN = 60;

/** Each plain value of a JSON document by its path, as text: 5 and "5" are the same data. */
export type Leaves = Map<string, string>;

export interface LeafChange {
  /** Such as `.holders[2].free`; empty for the whole. */
  path: string;
  before: string;
  /** Undefined where it is gone. */
  after: string | undefined;
}

/** Undefined for what is not JSON. */
export function jsonOf(bytes: Uint8Array): unknown {
  try {
    return parseJson(utf8Decode(bytes));
  } catch {
    return undefined;
  }
}

/** near-sdk-js stores a map's value as JSON inside a string. Undefined for any other value. */
export function jsonInside(value: unknown): unknown {
  return typeof value === "string" && /^[[{]/.test(value) ? jsonOf(utf8Encode(value)) : undefined;
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** A list of records or of names, as against a tuple, whose order is its meaning. Two names are one only in a field. */
function isListing(items: unknown[], isField: boolean): boolean {
  const isName = (item: unknown): boolean => typeof item === "string" && !/^-?\d+$/.test(item);
  return items.every(isContainer) || ((isField || items.length > 2) && items.every(isName));
}

/** With every listing in it in one order, the inner ones first. A hash table's order changes with each build. */
function inOrder(value: unknown, depth = 0, isField = false): unknown {
  const inner = jsonInside(value);
  if (inner !== undefined) return inOrder(inner, depth + 1, isField);
  if (!isContainer(value) || depth > MAX_DEPTH) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, inOrder(item, depth + 1, true)]),
    );
  const items = value.map((item) => inOrder(item, depth + 1));
  return isListing(value, isField)
    ? items
        .map((item) => stringifyJson(item))
        .sort()
        .map(parseJson)
    : items;
}

export function leavesOf(bytes: Uint8Array, sorted = false): Leaves {
  const leaves: Leaves = new Map();
  function walk(value: unknown, path: string, depth: number): void {
    const inner = jsonInside(value);
    if (inner !== undefined) walk(inner, path, depth + 1);
    else if (!isContainer(value) || depth > MAX_DEPTH) leaves.set(path, String(value));
    else if (Array.isArray(value)) {
      for (const [index, item] of value.entries()) walk(item, `${path}[${index}]`, depth + 1);
      leaves.set(`${path}.length`, `${value.length}`);
    } else for (const [key, item] of Object.entries(value)) walk(item, `${path}.${key}`, depth + 1);
  }
  const json = jsonOf(bytes);
  if (json !== undefined) walk(sorted ? inOrder(json) : json, "", 0);
  else if (bytes.length > 0) leaves.set("", toHex(bytes));
  return leaves;
}

function differences(before: Leaves, after: Leaves): LeafChange[] {
  // A value that stands under a new name was renamed or wrapped, and is not lost.
  const moved = new Set([...after].flatMap(([path, value]) => (before.has(path) ? [] : value)));
  return [...before].flatMap(([path, value]) => {
    const now = after.get(path);
    return now === value || (now === undefined && value === "null") || (now === undefined && moved.has(value))
      ? []
      : { path, before: value, after: now };
  });
}

/** The values of `before` that `after` does not keep. New fields, new names and another order lose nothing. */
export function lostValues(before: Uint8Array, after: Uint8Array): LeafChange[] {
  const lost = differences(leavesOf(before), leavesOf(after));
  if (!lost.some(({ path }) => path.includes("["))) return lost;
  return differences(leavesOf(before, true), leavesOf(after, true)).length === 0 ? [] : lost;
}

export function isLonger({ path, before, after }: LeafChange): boolean {
  return path.endsWith(".length") && Number(after) > Number(before);
}

/** Upgrades are meant to change these, stored or not. */
export function isVersion({ path, before, after }: LeafChange, method = ""): boolean {
  const numbered = /(?:^|[ @-])v?\d+\.\d+\.\d+(?:[-+][\w.]+)?$|^v\d+(?:\.\d+)?$/i;
  const named = /(?:^|[^n])version|schema|migrat|upgraded/i;
  return named.test(path || method) || (numbered.test(before) && numbered.test(after ?? ""));
}

export function showValue(value: string | undefined): string {
  return value === undefined ? "nothing" : `“${revealLine(value, MAX_SHOWN)}”`;
}

export function showChange({ path, before, after }: LeafChange): string {
  const place = path === "" ? "" : ` at ${revealLine(path.replace(/^\./, ""), MAX_SHOWN)}`;
  return `${showValue(after)}${place} instead of ${showValue(before)}`;
}
