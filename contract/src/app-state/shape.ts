// What a class declares about its state, through its defaults and its schema.
import { type Fields, getConfig } from "../config";
import { isObject } from "../json";
import type { Shape } from "../records";
import { asCollection, isReconstructed } from "./collections";
import { ownValue, schemaOf } from "./load";

/** The name of the part that stands for every element of a list or a map. Other parts are `.name`. */
export const EACH = "[]";
export const ANY = "any";

const SCHEMA_KINDS = ["string", "number", "boolean", "bigint", "date"];
const MAX_DEPTH = 6;
/** A default with more keys than this is a table, and not a record. */
const MAX_KEYS = 64;

export function kindOf(value: unknown): string {
  if (Array.isArray(value)) return "array";
  return value instanceof Date ? "date" : typeof value;
}

function partsOf(instance: Fields, depth: number): Record<string, Shape> {
  const schema = schemaOf(instance) ?? {};
  const parts: Record<string, Shape> = {};
  for (const name of Object.keys({ ...instance, ...schema })) {
    const value = instance[name];
    if (typeof value !== "function") parts[`.${name}`] = shapeOf(value, ownValue(schema, name), depth + 1);
  }
  return parts;
}

/** By the schema's class for them, or else by the default's own elements, if those are records of one shape. */
function elementShape(value: unknown, elementType: unknown, depth: number): Shape | null {
  if (typeof elementType === "function") {
    try {
      return shapeOf(new (elementType as new () => Fields)(), undefined, depth + 1);
    } catch {
      // A constructor that needs arguments declares nothing.
      return null;
    }
  }
  if (!Array.isArray(value) || !isObject(value[0])) return null;
  const [first, last] = [value[0], value[value.length - 1]].map((one) => shapeOf(one, undefined, depth + 1));
  return JSON.stringify(first) === JSON.stringify(last) ? (first as Shape) : null;
}

function shapeOf(value: unknown, type: unknown, depth: number): Shape {
  if (value === undefined || value === null) {
    const kind = SCHEMA_KINDS.includes(type as string) ? (type as string) : ANY;
    return value === null ? { kind } : { kind, optional: true };
  }
  const collection = isReconstructed(value) && asCollection(value);
  if (collection) return collection;
  const kind = kindOf(value);
  if (kind !== "object" && kind !== "array") return { kind };
  if (depth > MAX_DEPTH || (kind === "object" && Object.keys(value).length > MAX_KEYS)) return { kind };

  const { array, map } = Object(type) as Record<string, Fields | undefined>;
  if (kind === "object" && !map) return { kind, parts: partsOf(value as Fields, depth) };
  const element = elementShape(value, (array ?? map)?.value, depth);
  return { kind, parts: element ? { [EACH]: element } : {} };
}

export function declaredShape(): Shape {
  const fresh = getConfig().contractClass._create();
  const parts = partsOf(fresh, 0);
  const schema = schemaOf(fresh);
  if (!schema) return { kind: "object", parts };
  for (const [name, part] of Object.entries(parts)) {
    if (part.prefix !== undefined && !schema[name.slice(1)]) part.unlisted = true;
  }
  return { kind: "object", parts, schema: true };
}
