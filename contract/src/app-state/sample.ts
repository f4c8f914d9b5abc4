import type { Fields } from "../config";
import type { Shape } from "../records";
import { EACH } from "./shape";

/** How many entries stand for a long list or a large map. */
export const SAMPLE_ENTRIES = 3;
const MAX_WHOLE_ENTRIES = 32;
const MAX_TEXT_LENGTH = 8192;
// Users can nest a value deeper than the engine can recurse in JavaScript.
const MAX_DEPTH = 12;

// Once this many values are taken, even short lists are cut.
let valuesLeft = 500;

/** Stored JSON without its bulk, so that checking it costs about the same at any size. What is declared stays. */
export function sample(value: unknown, shape: Shape | undefined, depth = 0): unknown {
  valuesLeft--;
  if (typeof value === "string") return value.slice(0, MAX_TEXT_LENGTH);
  if (typeof value !== "object" || value === null) return value;
  const parts = shape?.parts ?? {};
  const cut = <T>(entries: T[]): T[] => {
    if (depth > MAX_DEPTH) return [];
    return valuesLeft > 0 && entries.length <= MAX_WHOLE_ENTRIES ? entries : entries.slice(0, SAMPLE_ENTRIES);
  };
  if (Array.isArray(value)) return cut(value).map((element) => sample(element, parts[EACH], depth + 1));

  const declared = Object.keys(parts).map((part) => part.slice(1));
  const kept: Fields = Object.create(null);
  for (const name of [...cut(Object.keys(value)), ...declared]) {
    if (name in value && !(name in kept)) {
      kept[name] = sample((value as Fields)[name], parts[`.${name}`] ?? parts[EACH], depth + 1);
    }
  }
  return kept;
}
