import type { Abi, AbiFunction } from "./abi";
import { compareShapes, type Difference, type Impact, resolved, type Walk } from "./abi-difference";
import { type Shape, shapeReader } from "./abi-shape";

/** One method or one type that differs for a caller. It quotes the ABI, so it is untrusted text. */
export interface CallerChange {
  kind: "method" | "type";
  name: string;
  /** Such as `takes a new argument "limit" (uint32)`, or `gains the variant Sui`. */
  changes: string[];
  impact: Impact;
  /** For a type: the methods that take it, and those that give it, however deep inside another. */
  takenBy: string[];
  givenBy: string[];
}

/** A named type, or a method's arguments or result. */
interface Place {
  name: string;
  differences: Difference[];
  /** The places that hold this one. */
  holders: Set<Place>;
  use?: "sent" | "given";
}

const WORST_FIRST: Impact[] = ["breaks", "may-break", "compatible"];
const TRAITS = new Map([
  ["view", "a view"],
  ["call", "a call that can change state"],
  ["init", "an init method"],
]);
/** Far beyond any real ABI. A made-up one can pair its types without end. */
const MAX_STEPS = 300_000;

function worst(impacts: Impact[]): Impact {
  return WORST_FIRST.find((impact) => impacts.includes(impact)) ?? "compatible";
}

/** How the methods that both ABIs have differ for a caller, worst first. A type is told once, whoever uses it. */
export function compareAbi(before: Abi, after: Abi): CallerChange[] {
  try {
    return findChanges(before, after).sort(
      (a, b) => WORST_FIRST.indexOf(a.impact) - WORST_FIRST.indexOf(b.impact),
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const changes = ["its types are too tangled to compare"];
    return [{ kind: "type", name: "The ABI", changes, impact: "may-break", takenBy: [], givenBy: [] }];
  }
}

function findChanges(before: Abi, after: Abi): CallerChange[] {
  const [readOld, readNew] = [shapeReader(before), shapeReader(after)];
  const types = new Map<string, { place: Place; was: Shape; now: Shape; encoding: string }>();
  let steps = 0;
  function step(): void {
    if (++steps > MAX_STEPS) throw new RangeError("too many steps");
  }

  function walkOf(holder: Place, path: string, encoding: string): Walk {
    function meet(was: Shape, now: Shape): void {
      const key = JSON.stringify([encoding, was.label, now.label]);
      const met = types.get(key) ?? { place: newPlace(now.label), was, now, encoding };
      met.place.holders.add(holder);
      types.set(key, met);
    }
    return { path, report: (difference) => holder.differences.push(difference), meet, step };
  }

  const earlier = new Map(before.functions.map((entry) => [entry.name, entry]));
  const methods = after.functions.flatMap((now) => {
    const was = earlier.get(now.name);
    if (!was) return [];
    const [sent, given] = [newPlace(now.name, "sent"), newPlace(now.name, "given")];
    sent.differences.push(...compareSignatures(was, now));
    const oldTypes = new Map(was.args.map(({ name, type }) => [name, type]));
    for (const { name, type } of was.encoding === now.encoding ? now.args : []) {
      const old = oldTypes.get(name);
      if (old)
        compareShapes(readOld(old), readNew(type), walkOf(sent, `argument "${name}"`, `${now.encoding}`));
    }
    const encoding = now.result?.shape.startsWith('{"declaration"') ? "borsh" : "json";
    compareShapes(readOld(was.result), readNew(now.result), walkOf(given, "its result", encoding));
    return describe("method", [sent, given], step);
  });

  const byName = new Map<string, Place[]>();
  // A Map's iterator also visits what is added on the way.
  for (const { place, was, now, encoding } of types.values()) {
    if (was.label !== now.label)
      place.differences.push({
        text: `takes the place of ${was.label}`,
        sent: "compatible",
        given: "compatible",
      });
    compareShapes(resolved(was), resolved(now), walkOf(place, "", encoding));
    byName.set(place.name, [...(byName.get(place.name) ?? []), place]);
  }
  return [...methods, ...[...byName.values()].flatMap((places) => describe("type", places, step))];
}

function newPlace(name: string, use?: Place["use"]): Place {
  return { name, use, differences: [], holders: new Set() };
}

function describe(kind: CallerChange["kind"], places: Place[], step: () => void): CallerChange[] {
  const changed = places.filter(({ differences }) => differences.length > 0);
  const users = { sent: new Set<string>(), given: new Set<string>() };
  const impacts = changed.flatMap((place) => {
    const reached = new Set([place]);
    const uses = new Set<"sent" | "given">();
    for (const { name, use, holders } of reached) {
      step();
      for (const holder of holders) reached.add(holder);
      if (use) uses.add(use);
      if (use && kind === "type") users[use].add(name);
    }
    return place.differences.flatMap((difference) => [...uses].map((use) => difference[use]));
  });
  const changes = [...new Set(changed.flatMap(({ differences }) => differences.map(({ text }) => text)))];
  const [takenBy, givenBy] = [[...users.sent].sort(), [...users.given].sort()];
  return changed
    .slice(0, 1)
    .map(({ name }) => ({ kind, name, changes, impact: worst(impacts), takenBy, givenBy }));
}

/** All but the types of the arguments that both have. */
function compareSignatures(was: AbiFunction, now: AbiFunction): Difference[] {
  const found: Difference[] = [];
  const say = (text: string, impact: Impact): number => found.push({ text, sent: impact, given: impact });
  const wording = (trait: string): string => TRAITS.get(trait) ?? trait;
  for (const trait of now.traits.filter((trait) => !was.traits.includes(trait)))
    say(`is now ${wording(trait)}`, trait === "payable" || trait === "view" ? "compatible" : "breaks");
  for (const trait of was.traits.filter((trait) => !now.traits.includes(trait))) {
    if (trait !== "view" && trait !== "call")
      say(`is no longer ${wording(trait)}`, trait === "payable" ? "breaks" : "compatible");
  }
  if (was.encoding && now.encoding && was.encoding !== now.encoding)
    say(`takes its arguments as ${now.encoding} instead of ${was.encoding}`, "breaks");

  const borsh = (now.encoding ?? was.encoding) === "borsh";
  const [oldNames, newNames] = [
    new Set(was.args.map(({ name }) => name)),
    new Set(now.args.map(({ name }) => name)),
  ];
  for (const { name, type } of now.args.filter(({ name }) => !oldNames.has(name))) {
    const optional = !borsh && type.label.split(" | ").includes("null");
    say(`takes a new argument "${name}" (${type.label})`, optional ? "compatible" : "breaks");
  }
  const dropped = [...oldNames].filter((name) => !newNames.has(name));
  for (const name of dropped) say(`no longer takes "${name}"`, borsh ? "breaks" : "may-break");
  const sameNames = dropped.length === 0 && oldNames.size === newNames.size;
  // Borsh has no names on the wire.
  if (borsh && sameNames && was.args.some(({ name }, index) => now.args[index]?.name !== name))
    say("takes its arguments in another order", "breaks");
  return found;
}
