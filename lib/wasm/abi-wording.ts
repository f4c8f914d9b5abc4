import type { Impact } from "./abi-difference";
import type { CallerChange } from "./compare-abi";

export const IMPACTS: Record<Impact, string> = {
  breaks: "Breaks callers",
  "may-break": "May break callers",
  compatible: "Callers keep working",
};

const MAX_NAMED = 3;

function some(methods: string[]): string {
  const more = methods.length - MAX_NAMED;
  return methods.slice(0, MAX_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Whom a changed type concerns, such as "Taken by sign; given by state, config". Empty for a method. */
export function describeUsers({ takenBy, givenBy }: CallerChange): string {
  const parts = [
    takenBy.length > 0 && `taken by ${some(takenBy)}`,
    givenBy.length > 0 && `given by ${some(givenBy)}`,
  ];
  return parts
    .filter(Boolean)
    .join("; ")
    .replace(/^./, (first) => first.toUpperCase());
}

export interface AbiChange {
  method: string;
  changes: string[];
}

/** The same changes by method, for a program that asks about one. */
export function byMethod(changes: CallerChange[]): AbiChange[] {
  const methods = new Map<string, string[]>();
  const add = (method: string, ...texts: string[]): unknown =>
    methods.set(method, [...(methods.get(method) ?? []), ...texts]);
  for (const { kind, name, changes: own, takenBy, givenBy } of changes) {
    if (kind === "method") add(name, ...own);
    for (const method of takenBy) add(method, `an argument depends on ${name}, whose definition changes`);
    for (const method of givenBy) add(method, `its result depends on ${name}, whose definition changes`);
  }
  return [...methods].map(([method, changes]) => ({ method, changes }));
}
