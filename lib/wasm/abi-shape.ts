import { field } from "@/lib/near/field";
import type { Abi } from "./abi";
import { type AbiType, labelOf, referenceOf } from "./abi-type";

/** A field of a record, or a variant of a choice. */
export interface Member {
  name: string;
  shape: Shape;
  /** A field that may be left out. */
  optional?: boolean;
  /** In Borsh: the place of a field, or the number that stands for a variant. */
  tag?: number;
}

/** A JSON or a Borsh schema in one form, so that one comparison serves both. */
export type Shape = { label: string } & (
  | { kind: "named"; resolve(): Shape /** False for such as `Vec<u8>`. */; own: boolean }
  | { kind: "plain"; limits: Limits }
  | { kind: "nullable"; inner: Shape }
  | { kind: "list"; inner: Shape; limits: Limits }
  | { kind: "record"; members: Member[] /** Known by place, not by name. */; ordered: boolean }
  | { kind: "choice"; members: Member[] }
);

/** Such as `maxLength`, or a `pattern`. */
export type Limits = Record<string, unknown>;

const LIMITS = ["minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern"];
const NOTHING: Shape = { kind: "plain", label: "nothing", limits: {} };

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const entriesOf = (value: unknown): [string, unknown][] => Object.entries(value ?? {});

function once(make: () => Shape): () => Shape {
  let made: Shape | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

function tuple(label: string, shapes: Shape[]): Shape {
  const members = shapes.map((shape, index) => ({ name: String(index), shape }));
  return { kind: "record", label, members, ordered: true };
}

/** Reads the types of one ABI. */
export function shapeReader({ definitions }: Abi): (type: AbiType | null) => Shape {
  const named = new Map(
    definitions.map(({ name, type }) => [name, once(() => fromJson(JSON.parse(type.shape)))]),
  );

  function variants(schema: unknown): Member[] {
    const values = listOf(field(schema, "enum"));
    if (values.length > 0) return values.map((value) => ({ name: String(value), shape: NOTHING }));
    // serde names a variant by an object's only key, or by a field that has a single value.
    const fields = entriesOf(field(schema, "properties"));
    const tag = fields.map(([, type]) => listOf(field(type, "enum"))).find(({ length }) => length === 1);
    const [only] = fields.length === 1 && !tag ? fields : [];
    if (only) return [{ name: only[0], shape: fromJson(only[1]) }];
    const name = tag ? String(tag[0]) : fields.map(([key]) => key).join("+") || labelOf(schema);
    return [{ name, shape: fromJson(schema) }];
  }

  function fromJson(schema: unknown): Shape {
    const label = labelOf(schema);
    const reference = referenceOf(schema);
    if (reference)
      return { kind: "named", label, own: true, resolve: named.get(reference) ?? (() => NOTHING) };
    const choices = listOf(field(schema, "anyOf") ?? field(schema, "oneOf") ?? field(schema, "allOf"));
    const others = choices.filter((choice) => field(choice, "type") !== "null");
    if (others.length < choices.length)
      return { kind: "nullable", label, inner: fromJson({ anyOf: others }) };
    if (choices.length === 1 && !field(schema, "oneOf")) return fromJson(choices[0]);
    if (choices.length > 0) return { kind: "choice", label, members: choices.flatMap(variants) };

    const types = listOf(field(schema, "type"));
    if (types.includes("null")) {
      const type = types.filter((type) => type !== "null");
      return { kind: "nullable", label, inner: fromJson({ ...(schema as object), type }) };
    }
    if (listOf(field(schema, "enum")).length > 0) return { kind: "choice", label, members: variants(schema) };
    const limits = Object.fromEntries(entriesOf(schema).filter(([key]) => LIMITS.includes(key)));
    const items = field(schema, "items") ?? field(schema, "additionalProperties");
    if (Array.isArray(items)) return tuple(label, items.map(fromJson));
    const properties = field(schema, "properties");
    if (!properties) {
      if (!items || items === true)
        return { kind: "plain", label: label === "null" ? "nothing" : label, limits };
      return { kind: "list", label, inner: fromJson(items), limits };
    }
    const required = new Set(listOf(field(schema, "required")));
    const members = entriesOf(properties).map(([name, type]) => ({
      name,
      shape: fromJson(type),
      optional: !required.has(name),
    }));
    return { kind: "record", label, members, ordered: false };
  }

  return (type) => {
    if (!type) return NOTHING;
    const schema: unknown = JSON.parse(type.shape);
    const declaration = field(schema, "declaration");
    return declaration ? fromBorsh(declaration, field(schema, "definitions")) : fromJson(schema);
  };
}

/** A Borsh schema carries its own definitions. Before borsh 1.0 they had no tags and no widths. */
function fromBorsh(declaration: unknown, definitions: unknown): Shape {
  const name = String(declaration);
  const label = name.replace("__", "::");
  const [kind, body] = entriesOf(field(definitions, name))[0] ?? ["Primitive"];
  if (kind === "Primitive" || name === "String") return { kind: "plain", label, limits: {} };
  const part = (inner: unknown): Shape => fromBorsh(inner, definitions);

  function define(): Shape {
    if (kind === "Sequence" || kind === "Array") {
      const fixed = field(body, "length_width") === 0 ? field(body, "length_range", "end") : undefined;
      const limits = { length: fixed ?? field(body, "length") };
      return { kind: "list", label, inner: part(field(body, "elements")), limits };
    }
    const rows = listOf(field(body, "variants") ?? field(body, "elements") ?? body);
    if (!rows.every(Array.isArray)) return rows.length === 1 ? part(rows[0]) : tuple(label, rows.map(part));
    const members = rows.map((row, index) => ({
      name: String(row.at(-2)),
      shape: part(row.at(-1)),
      tag: row.length === 3 ? Number(row[0]) : index,
    }));
    return kind === "Enum"
      ? { kind: "choice", label, members }
      : { kind: "record", label, members, ordered: true };
  }
  return {
    kind: "named",
    label,
    own: !/^(\W|(Vec|Option|\w*Map|\w*Set)<)/.test(name),
    resolve: once(define),
  };
}
