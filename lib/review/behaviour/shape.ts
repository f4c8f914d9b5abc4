import { stringifyJson } from "@/lib/near/json";

/** A plain argument. `digits` is a number in a string, as NEAR writes amounts. */
export type Leaf = { kind: "account" | "text" | "digits" | "number" } | { kind: "choice"; among: unknown[] };

/** What a method takes, as far as it has been learnt. */
export type Shape =
  | Leaf
  | { kind: "struct"; fields: Record<string, Shape>; optional?: string[] }
  | { kind: "list"; items: Shape[] };

export const NO_ARGUMENTS: Shape = { kind: "struct", fields: {} };

/** A place in the arguments that takes one value. */
export interface Slot {
  /** Of the nearest field around it. */
  name: string;
  leaf: Leaf;
  optional: boolean;
}

export function slotsOf(shape: Shape, name = "", optional = false): Slot[] {
  if (shape.kind === "list") return shape.items.flatMap((item) => slotsOf(item, name));
  if (shape.kind !== "struct") return [{ name, leaf: shape, optional }];
  return Object.entries(shape.fields).flatMap(([field, inner]) =>
    slotsOf(inner, field, shape.optional?.includes(field)),
  );
}

/** Bytes for a method that takes no JSON, in the form that a call's `args` has for them. */
export class RawInput {
  readonly hex: string;

  constructor(hex: string) {
    this.hex = hex;
  }
}

/** The arguments with a value for each slot, in the order of `slotsOf`. An undefined one is left out. */
export function argumentsOf(shape: Shape, values: unknown[]): string {
  let next = 0;
  function fill(part: Shape): unknown {
    if (part.kind === "list") return part.items.map(fill);
    if (part.kind !== "struct") return values[next++];
    return Object.fromEntries(Object.entries(part.fields).map(([field, inner]) => [field, fill(inner)]));
  }
  const filled = fill(shape);
  return filled instanceof RawInput ? `0x${filled.hex}` : stringifyJson(filled);
}

const PLAIN = { account: "some.account", text: "text", digits: "1", number: 1 };

/** Arguments that decode, whatever the contract then makes of them. */
export function plainArguments(shape: Shape): string {
  return argumentsOf(
    shape,
    slotsOf(shape).map(({ leaf }) => (leaf.kind === "choice" ? leaf.among[0] : PLAIN[leaf.kind])),
  );
}
