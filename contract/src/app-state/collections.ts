// The SDK's collections, known by their fields: the library imports no SDK, and stored data names no class.
import type { Fields } from "../config";
import { isObject } from "../json";

const KINDS = ["Vector", "LookupMap", "LookupSet", "UnorderedMap", "UnorderedSet"];

export interface Collection {
  kind: string;
  prefix: string;
}

export function isCollectionKind(kind: string | undefined): boolean {
  return KINDS.includes(kind as string);
}

/** Of an instance or of its stored fields. A stored `LookupSet` looks just like a `LookupMap`. */
export function asCollection(value: unknown): Collection | null {
  if (!isObject(value)) return null;
  const { prefix, keyPrefix } = value;
  if (typeof keyPrefix === "string") {
    return { kind: value.contains ? "LookupSet" : "LookupMap", prefix: keyPrefix };
  }
  if (typeof prefix !== "string") return null;
  if (value._keys) return { kind: "UnorderedMap", prefix };
  if (value._elements) return { kind: "UnorderedSet", prefix };
  return typeof value.length === "number" ? { kind: "Vector", prefix } : null;
}

/** An SDK collection, or any other class that the SDK rebuilds from its stored fields. */
export function isReconstructed(value: unknown): value is Fields {
  return isObject(value) && "reconstruct" in Object(value.constructor);
}

/** How each of its storage keys starts. The first is followed by the caller's own text, where it has such keys. */
function keySpaces({ kind, prefix }: Collection): [text: string | null, ...others: string[]] {
  if (kind === "LookupMap") return [prefix];
  if (kind === "UnorderedMap") return [`${prefix}m`, `${prefix}u`];
  return kind === "UnorderedSet" ? [null, `${prefix}i`, `${prefix}e`] : [null, prefix];
}

/** Under "a" and "ab", the keys "bob" and "ob" are one. No name starts with a separator, as after "a:b". */
function runsInto(shorter: string | null, longer: string | null): boolean {
  if (shorter === null || !longer?.startsWith(shorter)) return false;
  return !"_-.:/|#".includes(longer[shorter.length] ?? "_");
}

export function shareKeys(one: Collection, other: Collection): boolean {
  if (!one.prefix.startsWith(other.prefix) && !other.prefix.startsWith(one.prefix)) return false;
  const [mine, theirs] = [keySpaces(one), keySpaces(other)];
  return (
    one.prefix === other.prefix ||
    mine.some((space) => space !== null && theirs.includes(space)) ||
    runsInto(mine[0], theirs[0]) ||
    runsInto(theirs[0], mine[0])
  );
}
