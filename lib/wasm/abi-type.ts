import { field } from "@/lib/near/field";

export interface AbiType {
  /** For people: `AccountId[]`, `string | null`. */
  label: string;
  /** The schema without its prose and with its keys in order: equal where the types are. */
  shape: string;
  /** The definitions that it refers to directly. */
  uses: string[];
}

const MAX_DEPTH = 64;
const PROSE = ["description", "title"];

/** Sums up a JSON or Borsh schema. Throws for one that is nested beyond reason. */
export function describeType(schema: unknown): AbiType {
  const uses = new Set<string>();
  const shape = JSON.stringify(normalize(schema, uses, 0, false) ?? null);
  return { label: labelOf(schema), shape, uses: [...uses] };
}

function normalize(value: unknown, uses: Set<string>, depth: number, keysAreNames: boolean): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) throw new RangeError("a type is nested too deeply");
  if (Array.isArray(value)) return value.map((item) => normalize(item, uses, depth + 1, false));
  const name = referenceOf(value);
  if (name) uses.add(name);
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => keysAreNames || !PROSE.includes(key))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, item]) => [key, normalize(item, uses, depth + 1, !keysAreNames && key === "properties")]),
  );
}

export function referenceOf(schema: unknown): string | undefined {
  const reference = field(schema, "$ref");
  return typeof reference === "string" ? reference.replace("#/definitions/", "") : undefined;
}

export function labelOf(schema: unknown): string {
  const name = referenceOf(schema) ?? field(schema, "declaration");
  if (typeof name === "string") return name;
  const choices = field(schema, "anyOf") ?? field(schema, "oneOf") ?? field(schema, "allOf");
  if (Array.isArray(choices)) return choices.map(labelOf).join(" | ");

  const types = [field(schema, "type")].flat().filter((type) => typeof type === "string");
  const labels = [...new Set(types)].map((type) => {
    const format = field(schema, "format");
    if (type === "integer" && typeof format === "string") return format;
    if (type !== "array") return type;
    const items = field(schema, "items");
    if (Array.isArray(items)) return `[${items.map(labelOf).join(", ")}]`;
    const item = labelOf(items);
    return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
  });
  return labels.join(" | ") || "any";
}
