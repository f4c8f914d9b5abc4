// The SDK loads any JSON without complaint: a missing field becomes undefined or its default, and one that the class
// lacks is dropped or ignored. So a forgotten migration shows only by holding the state against the class.
import type { Fields } from "../config";
import { isObject } from "../json";
import type { Shape } from "../records";
import { asCollection, type Collection, isCollectionKind, isReconstructed } from "./collections";
import { ownValue } from "./load";
import { SAMPLE_ENTRIES } from "./sample";
import { ANY, EACH, kindOf } from "./shape";

export interface Fault {
  /** Each starts with a dot. */
  paths: string[];
  text: string;
  /** False where the live code declares the same, and so may well live with it. */
  isNew: boolean;
}

export interface Comparison {
  /** Whether the live code said what it declares. Release 0.1 does not. */
  knowsLive: boolean;
  migrated: boolean;
  faults: Fault[];
  collections: (Collection & { path: string; isNew: boolean })[];
}

/** One place in the state: what the new and the live code declare there, what is stored, and what that loads as. */
export interface Place {
  path: string;
  shape: Shape;
  live: Shape | undefined;
  stored: unknown;
  loaded: unknown;
}

export function quoted(path: string): string {
  return `"${path.slice(1)}"`;
}

function storedKind({ migrated }: Comparison, { shape, live, stored }: Place): string {
  const collection = asCollection(stored);
  const wasCollection = live !== undefined && isCollectionKind(live.kind);
  if (!collection || !(wasCollection || isCollectionKind(shape.kind))) return kindOf(stored);
  // The data cannot tell a map from a set, but whoever wrote it can.
  if (collection.kind !== "LookupMap") return collection.kind;
  const writer = wasCollection && (!migrated || live.prefix === collection.prefix) ? live : shape;
  return writer.kind === "LookupSet" ? writer.kind : collection.kind;
}

function fits({ knowsLive }: Comparison, { shape, stored }: Place, kind: string): boolean {
  // JSON has no bigint, so this is how an amount from a caller is stored, if the live code declares one at all.
  const isAmount =
    !knowsLive && shape.kind === "bigint" && kind === "string" && /^\d+$/.test(stored as string);
  return isAmount || kind === shape.kind || shape.kind === ANY;
}

/** Stored fields that the new class has no place for. `isTop`: of the contract itself. */
export function findDropped(
  into: Comparison,
  { path, shape, live, stored, loaded }: Place,
  isTop = false,
): void {
  const parts = shape.parts ?? {};
  const [before, after] = [stored, loaded] as [Fields, Fields];
  const added = Object.keys(parts)
    .filter((part) => !live?.parts?.[part])
    .map((part) => part.slice(1));
  const isKept = !isTop || shape.schema;
  // Where the SDK keeps what it does not know, a renamed field shows as an old one beside a new one's default.
  const hasDefaulted = added.some(
    (name) => ownValue(before, name) === undefined && after[name] !== undefined,
  );
  if (isKept && !hasDefaulted && !(isTop && into.knowsLive)) return;

  const asText = (value: unknown): string =>
    JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part));
  for (const name of Object.keys(before)) {
    if (parts[`.${name}`]) continue;
    const isNew = !into.knowsLive || !!live?.parts?.[`.${name}`] || (!isKept && !!live?.schema);
    if (isKept && (!isNew || added.some((heir) => asText(after[heir]) === asText(before[name])))) continue;
    const text = `the stored field ${quoted(`${path}.${name}`)} would be lost`;
    into.faults.push({ paths: [`${path}.${name}`], text, isNew });
  }
}

function compareParts(into: Comparison, place: Place): void {
  const { path, shape, live, loaded } = place;
  // The live code left out the parts of so large or deep a default.
  if (!shape.parts || (live?.kind === shape.kind && !live.parts)) return;
  const [before, after] = [Object(place.stored), Object(loaded)] as [Fields, Fields];
  for (const [part, partShape] of Object.entries(shape.parts)) {
    const names = part === EACH ? Object.keys(before).slice(0, SAMPLE_ENTRIES) : [part.slice(1)];
    for (const name of names) {
      const at = { path: path + part, shape: partShape, live: live?.parts?.[part], loaded: after[name] };
      // A class's own `reconstruct` may convert what is stored, so there only its result counts.
      const isConverted = isReconstructed(loaded) && !isCollectionKind(partShape.kind);
      compare(into, { ...at, stored: isConverted ? at.loaded : ownValue(before, name) });
    }
  }
  if (isObject(loaded) && isObject(place.stored) && !shape.parts[EACH]) findDropped(into, place);
}

export function compare(into: Comparison, place: Place): void {
  const { path, shape, live, stored, loaded } = place;
  const isNew = live?.kind !== shape.kind;
  const fault = (text: string, isCertain = isNew): void => {
    into.faults.push({ paths: [path], text, isNew: isCertain });
  };
  const isCollection = isCollectionKind(shape.kind);
  const collection = (isCollection || shape.kind === ANY) && asCollection(loaded);
  if (collection && !path.includes(EACH)) {
    into.collections.push({ ...collection, ...(isCollection && { kind: shape.kind }), path, isNew });
  }

  if (stored === undefined) {
    // A default that the SDK fills in may bring collections with it.
    if (loaded !== undefined) compareParts(into, { ...place, stored: loaded });
    else if (!shape.optional) fault(`the stored state has no field ${quoted(path)}`);
  } else if (stored !== null) {
    const kind = storedKind(into, place);
    if (!fits(into, place, kind)) {
      // No code lives with a collection that has lost its prefix.
      fault(`${quoted(path)} is stored as ${kind}, not as ${shape.kind}`, isNew || isReconstructed(loaded));
    } else if (shape.unlisted && live && !live.unlisted) {
      fault(`the schema leaves out ${quoted(path)}, which would load without its methods`, true);
    } else {
      compareParts(into, place);
    }
  }
}
