import type { Abi, AbiFunction } from "./abi";
import type { AbiType } from "./abi-type";

export interface AbiChange {
  method: string;
  /** Such as `takes a new argument "limit" (uint32)`. They quote the ABI, so they are untrusted text. */
  changes: string[];
}

const TRAITS = new Map([
  ["view", "a view"],
  ["call", "a call that can change state"],
  ["init", "an init method"],
]);

/** How the methods that both ABIs have differ for a caller. */
export function compareAbi(before: Abi, after: Abi): AbiChange[] {
  const earlier = new Map(before.functions.map((entry) => [entry.name, entry]));
  const causes = traceChangedDefinitions(before, after);
  return after.functions.flatMap((now) => {
    const was = earlier.get(now.name);
    const changes = was ? compareFunction(was, now, causes) : [];
    return changes.length > 0 ? [{ method: now.name, changes }] : [];
  });
}

/** For each definition that changed or contains one that did, the one that did. */
function traceChangedDefinitions(before: Abi, after: Abi): Map<string, string> {
  const shapes = new Map(before.definitions.map(({ name, type }) => [name, type.shape]));
  const users = new Map(after.definitions.map(({ name }) => [name, [] as string[]]));
  const causes = new Map<string, string>();
  for (const { name, type } of after.definitions) {
    if (shapes.has(name) && shapes.get(name) !== type.shape) causes.set(name, name);
    for (const used of type.uses) users.get(used)?.push(name);
  }
  // A Map's iterator also visits what is added on the way.
  for (const [name, cause] of causes) {
    for (const user of users.get(name) ?? []) if (!causes.has(user)) causes.set(user, cause);
  }
  return causes;
}

function compareFunction(was: AbiFunction, now: AbiFunction, causes: Map<string, string>): string[] {
  const changes: string[] = [];
  const compareType = (what: string, from: AbiType | null, to: AbiType | null): void => {
    const [fromLabel, toLabel] = [from?.label ?? "nothing", to?.label ?? "nothing"];
    const cause = to?.uses.map((name) => causes.get(name)).find((name) => name !== undefined);
    if (fromLabel !== toLabel) changes.push(`${what} changes from ${fromLabel} to ${toLabel}`);
    else if (cause) changes.push(`${what} depends on ${cause}, whose definition changes`);
    else if (from?.shape !== to?.shape)
      changes.push(`${what} is still ${toLabel}, but its definition changes`);
  };

  const [oldTraits, newTraits] = [new Set(was.traits), new Set(now.traits)];
  const wording = (trait: string): string => TRAITS.get(trait) ?? trait;
  for (const trait of newTraits) if (!oldTraits.has(trait)) changes.push(`is now ${wording(trait)}`);
  for (const trait of oldTraits) {
    const isImplied = trait === "view" || trait === "call";
    if (!newTraits.has(trait) && !isImplied) changes.push(`is no longer ${wording(trait)}`);
  }
  if (was.encoding && now.encoding && was.encoding !== now.encoding) {
    changes.push(`takes its arguments as ${now.encoding} instead of ${was.encoding}`);
  }

  const remaining = new Map(was.args.map(({ name, type }) => [name, type]));
  for (const { name, type } of now.args) {
    const old = remaining.get(name);
    if (old) compareType(`argument "${name}"`, old, type);
    else changes.push(`takes a new argument "${name}" (${type.label})`);
    remaining.delete(name);
  }
  for (const name of remaining.keys()) changes.push(`no longer takes "${name}"`);
  const isReordered =
    was.args.length === now.args.length &&
    remaining.size === 0 &&
    was.args.some(({ name }, index) => now.args[index]?.name !== name);
  // Borsh has no names on the wire.
  if (now.encoding === "borsh" && isReordered) changes.push("takes its arguments in another order");
  compareType("its result", was.result, now.result);
  return changes;
}
