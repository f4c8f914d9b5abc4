import type { Limits, Member, Shape } from "./abi-shape";

/** What a change does to the callers of the old code. */
export type Impact = "breaks" | "may-break" | "compatible";

export interface Difference {
  /** Such as `gains the variant Sui`. */
  text: string;
  /** On those who send such a value, and on those who are given one. */
  sent: Impact;
  given: Impact;
}

export interface Walk {
  /** Such as `argument "to"`; empty at the top of a named type. */
  path: string;
  report(difference: Difference): void;
  /** Two named types meet. Their differences are their own, and are told once. */
  meet(was: Shape, now: Shape): void;
  /** Throws once the comparison has gone on for too long. */
  step(): void;
}

type Effect = Omit<Difference, "text">;

const BREAKS: Effect = { sent: "breaks", given: "breaks" };
const HARMLESS: Effect = { sent: "compatible", given: "compatible" };
/** More values than before: the old ones are still taken, and a reader may meet one that it does not know. */
const WIDER: Effect = { sent: "compatible", given: "may-break" };
const NARROWER: Effect = { sent: "breaks", given: "compatible" };
const MAX_ALIASES = 16;

function say(walk: Walk, words: string, effect: Effect): void {
  walk.report({ text: `${walk.path} ${words}`.trim(), ...effect });
}

function into(walk: Walk, step: string): Walk {
  return { ...walk, path: walk.path ? `${walk.path}, ${step}` : step };
}

export function resolved(shape: Shape): Shape {
  let inner = shape;
  for (let hops = 0; inner.kind === "named" && hops < MAX_ALIASES; hops++) inner = inner.resolve();
  return inner;
}

/** Reports how `now` differs from `was` on the wire. `labels` name the outermost types that are at stake. */
export function compareShapes(was: Shape, now: Shape, walk: Walk, labels = [was.label, now.label]): void {
  walk.step();
  const [a, b] = [resolved(was), resolved(now)];
  const bothNamed = was.kind === "named" && was.own && now.kind === "named" && now.own;
  const change = `changes from ${labels[0]} to ${labels[1]}`;
  if (bothNamed && (was.label === now.label || a.kind === b.kind)) walk.meet(was, now);
  else if (a.kind === "nullable" && b.kind === "nullable") compareShapes(a.inner, b.inner, walk, labels);
  else if (a.kind === "nullable" || b.kind === "nullable") {
    say(
      walk,
      a.kind === "nullable" ? "can no longer be null" : "can now be null",
      a.kind === "nullable" ? NARROWER : WIDER,
    );
    compareShapes(a.kind === "nullable" ? a.inner : was, b.kind === "nullable" ? b.inner : now, walk);
  } else if (a.kind === "plain" && b.kind === "plain") {
    if (a.label === b.label) compareLimits(a.limits, b.limits, walk);
    else say(walk, change, effectOfRetyping(a.label, b.label));
  } else if (a.kind === "list" && b.kind === "list" && (a.label === "object") === (b.label === "object")) {
    compareLimits(a.limits, b.limits, walk);
    compareShapes(a.inner, b.inner, walk, labels[0] === labels[1] ? undefined : labels);
  } else if (a.kind === "record" && b.kind === "record" && a.ordered === b.ordered) {
    (a.ordered ? compareOrdered : compareFields)(a.members, b.members, walk);
  } else if (a.kind === "choice" && b.kind === "choice") compareVariants(a.members, b.members, walk);
  else
    say(
      walk,
      labels[0] === labels[1] ? "changes its form" : change,
      a.label === "nothing" ? { ...BREAKS, given: "compatible" } : BREAKS,
    );
}

function effectOfRetyping(was: string, now: string): Effect {
  if (was === "nothing") return { sent: "breaks", given: "compatible" };
  // JSON writes every width alike. Borsh, whose names are `u32` and so on, does not.
  const [a, b] = [was, now].map((label) => /^(u?)int(\d+)$/.exec(label));
  if (!a || !b || a[1] !== b[1]) return BREAKS;
  return Number(b[2]) > Number(a[2]) ? WIDER : { ...NARROWER, sent: "may-break" };
}

function compareLimits(was: Limits, now: Limits, walk: Walk): void {
  for (const key of new Set([...Object.keys(was), ...Object.keys(now)])) {
    const [a, b] = [was[key], now[key]];
    if (a === b) continue;
    const looser = key.startsWith("min") ? Number(b) < Number(a) : Number(b) > Number(a);
    const effect = b === undefined || looser ? WIDER : { ...NARROWER, sent: "may-break" as const };
    say(walk, `changes its ${key} from ${a ?? "none"} to ${b ?? "none"}`, key === "length" ? BREAKS : effect);
  }
}

/** Tells those of `members` whom `others` lack, in one phrase. */
function sayLacking(walk: Walk, words: string, members: Member[], others: Member[], effect: Effect): void {
  const known = new Set(others.map(({ name }) => name));
  const names = members.map(({ name }) => name).filter((name) => !known.has(name));
  if (names.length > 0)
    say(walk, `${words}${names.length > 1 ? "s" : ""} ${names.sort().join(", ")}`, effect);
}

function shared(was: Member[], now: Member[]): [Member, Member][] {
  const earlier = new Map(was.map((member) => [member.name, member]));
  return now.flatMap((member) => {
    const old = earlier.get(member.name);
    return old ? [[old, member]] : [];
  });
}

function compareFields(was: Member[], now: Member[], walk: Walk): void {
  sayLacking(
    walk,
    "gains the required field",
    now.filter(({ optional }) => !optional),
    was,
    NARROWER,
  );
  sayLacking(
    walk,
    "gains the optional field",
    now.filter(({ optional }) => optional),
    was,
    HARMLESS,
  );
  // A field that is no longer known is mostly ignored, so the call goes through and means something else.
  sayLacking(walk, "loses the field", was, now, { sent: "may-break", given: "breaks" });
  for (const [a, b] of shared(was, now)) {
    const inField = into(walk, `field ${b.name}`);
    if (a.optional !== b.optional && (a.shape.kind === "nullable") === (b.shape.kind === "nullable"))
      say(inField, b.optional ? "becomes optional" : "becomes required", b.optional ? WIDER : NARROWER);
    compareShapes(a.shape, b.shape, inField);
  }
}

/** Borsh has no names on the wire: a new name is harmless, and any other place is not. */
function compareOrdered(was: Member[], now: Member[], walk: Walk): void {
  const kept = shared(was, now);
  const moved = kept.some(([a, b]) => a.tag !== b.tag);
  if (was.length === now.length && !moved) {
    for (const [index, b] of now.entries()) {
      const a = was[index] ?? b;
      if (a.name !== b.name) say(walk, `renames the field ${a.name} to ${b.name}`, HARMLESS);
      compareShapes(a.shape, b.shape, into(walk, `field ${b.name}`));
    }
    return;
  }
  sayLacking(walk, "gains the required field", now, was, BREAKS);
  sayLacking(walk, "loses the field", was, now, BREAKS);
  if (was.length === now.length) say(walk, "has its fields in another order", BREAKS);
  for (const [a, b] of kept) compareShapes(a.shape, b.shape, into(walk, `field ${b.name}`));
}

function compareVariants(was: Member[], now: Member[], walk: Walk): void {
  sayLacking(walk, "gains the variant", now, was, WIDER);
  sayLacking(walk, "loses the variant", was, now, NARROWER);
  const kept = shared(was, now);
  const renumbered = kept.filter(([a, b]) => a.tag !== b.tag).map(([, b]) => b);
  sayLacking(walk, "renumbers the variant", renumbered, [], BREAKS);
  for (const [a, b] of kept) compareShapes(a.shape, b.shape, into(walk, `variant ${b.name}`));
}
