import { TGAS } from "@/lib/near/units";
import { CALLER, findAims } from "./aim";
import { toByteText } from "./byte-text";
import { STRANGER } from "./call-request";
import { candidatesFor, depositsFor } from "./candidates";
import { type Marker, markerFor } from "./key-pattern";
import type { Lab } from "./lab";
import { findArgument, fitOf, kindsFor } from "./learn-names";
import type { CallRequest } from "./model";
import { argumentsOf, NO_ARGUMENTS, type Shape, slotsOf } from "./shape";
import type { Survey } from "./survey";
import { foundBy, hasEffect, type Side, type Trial } from "./trial";
import { accountsIn, harvest } from "./values";

const MAX_ARGUMENTS = 6;
const MAX_AIMED = 24;
const FETCHES_PER_TRIAL = 4;
/** What starting a call costs, in the measure of what a call burns. */
const OVERHEAD = TGAS / 2n;

export interface Task {
  lab: Lab;
  side: Side;
  survey: Survey;
  method: string;
  /** Null for a method that declares no types. Its arguments are then sought among `names`. */
  shape: Shape | null;
  /** The likeliest first. One that is found moves to the front. */
  names: string[];
  /** The gas that its calls may burn together, and the records that they may fetch. */
  allowance: { gas: bigint; fetches: number };
}

export interface Exploration {
  kind: "view" | "call";
  /** The best first. */
  trials: Trial[];
}

/** A call as a list: the caller, the deposit, and then a value for each slot of the arguments. */
type Point = [callerId: string | null, deposit: bigint, ...values: unknown[]];
const DEPOSIT = 1;
const FIRST_SLOT = 2;

function scoreOf(trial: Trial): number {
  if (trial.status === "unknown") return -1;
  const found = Math.min(foundBy(trial).length, 8);
  return trial.status === "ok" ? 100 + (hasEffect(trial) ? 20 : 0) + found : found;
}

function needsTransaction({ failure, reads }: Trial): boolean {
  return (
    failure?.kind === "prohibitedInView" || (reads.size <= 1 && /deposit|yocto/i.test(failure?.message ?? ""))
  );
}

/** A refusal in other words, after more work, is a later check than the one before. */
function isBetter(trial: Trial, than: Trial): boolean {
  const lead = scoreOf(trial) - scoreOf(than);
  if (lead !== 0 || trial.status !== "failed") return lead > 0;
  const words = ({ failure }: Trial): string | undefined => failure?.message.replace(/\d+(?!\S*$)/g, "");
  return words(trial) !== words(than) && trial.gasBurnt > than.gasBurnt;
}

/** Searches for calls that a method carries out, and among those for the ones that reach stored records. */
export async function explore({
  lab,
  side,
  survey,
  method,
  names,
  allowance,
  ...task
}: Task): Promise<Exploration> {
  const trials = new Map<string, Trial>();
  const lastRequest = lab.requestsLeft() - allowance.fetches;
  let shape = task.shape ?? NO_ARGUMENTS;
  let gasLeft = allowance.gas;
  let isView = true;

  const callAt = ([callerId, deposit, ...values]: Point): CallRequest =>
    isView
      ? { method, callerId: null, deposit: 0n, args: argumentsOf(shape, values) }
      : { method, callerId: callerId ?? STRANGER, deposit, args: argumentsOf(shape, values) };
  const replaced = (point: Point, changes: { slot: number; value: unknown }[]): Point =>
    changes.reduce((next, { slot, value }) => next.with(slot, value) as Point, point);

  async function run(point: Point): Promise<Trial> {
    const call = callAt(point);
    const name = `${call.callerId} ${call.deposit} ${call.args}`;
    const known = trials.get(name);
    if (known) return known;
    const trial = await lab.run(side, call, {
      fetches: Math.min(FETCHES_PER_TRIAL, lab.requestsLeft() - lastRequest),
    });
    gasLeft -= trial.gasBurnt + OVERHEAD;
    if (isView && needsTransaction(trial)) {
      await leaveViews();
      return run(point);
    }
    trials.set(name, trial);
    return trial;
  }

  async function leaveViews(): Promise<void> {
    [isView, gasLeft] = [false, allowance.gas];
    trials.clear();
    best = { point: best.point, trial: await run(best.point) };
  }

  const start: Point = [
    survey.users[0] ?? survey.administrators[0] ?? STRANGER,
    0n,
    ...slotsOf(shape).map((slot) => candidatesFor(slot, survey)[0]),
  ];
  let best = { point: start } as { point: Point; trial: Trial };
  best = { point: start, trial: await run(start) };

  async function consider(point: Point): Promise<void> {
    const trial = await run(point);
    if (isBetter(trial, best.trial)) best = { point, trial };
  }

  /** Those whom the records at hand name may be their owners, and a refusal may name whom it wants. */
  function callers(): string[] {
    const named = foundBy(best.trial).flatMap((key) => accountsIn(best.trial.reads.get(key)).slice(0, 2));
    const asked = (best.trial.failure?.message.match(/[a-z\d._-]+[a-z\d]/g) ?? []).filter((word) =>
      survey.values.accounts.has(word),
    );
    return [
      ...new Set([
        STRANGER,
        ...survey.administrators,
        ...survey.users,
        ...named.slice(0, 3),
        ...asked.slice(0, 2),
      ]),
    ];
  }

  async function vary(slot: number, values: unknown[], always = false): Promise<void> {
    for (const value of values)
      if (always || gasLeft > 0n) await consider(replaced(best.point, [{ slot, value }]));
  }

  async function varyCaller(): Promise<void> {
    if (isView) return;
    await vary(CALLER, callers(), true);
    // Most methods take no deposit, and say so in the same words for any amount.
    const [, oneYocto, ...more] = depositsFor(survey, best.trial);
    await vary(DEPOSIT, [0n, oneYocto], true);
    if (!/accept|payable/.test((await run(best.point.with(DEPOSIT, 1n) as Point)).failure?.message ?? ""))
      await vary(DEPOSIT, more, /deposit|attach|storage/i.test(best.trial.failure?.message ?? ""));
  }

  async function aimAtRecords(): Promise<void> {
    const markers = slotsOf(shape).flatMap(({ leaf }, index) => markerFor(FIRST_SLOT + index, leaf) ?? []);
    if (!isView) markers.push({ slot: CALLER, value: `caller-${STRANGER}` });
    const from = best.point;
    const probe = (some: Marker[]): Promise<Trial> => lab.run(side, callAt(replaced(from, some)));
    const aims = await findAims(
      { lab, survey, probe, mayFetch: () => lab.requestsLeft() > lastRequest },
      markers,
    );
    for (const aim of aims.slice(0, isView ? MAX_AIMED : MAX_AIMED / 3))
      if (gasLeft > 0n) await consider(replaced(from, aim));
  }

  async function climb(): Promise<void> {
    await varyCaller();
    await aimAtRecords();
    for (const [index, slot] of slotsOf(shape).entries())
      await vary(FIRST_SLOT + index, candidatesFor(slot, survey, best.trial));
  }

  /** Adds an argument, of the first kind that gets the call furthest. */
  async function adopt(name: string, fields: Record<string, Shape>): Promise<void> {
    const from = best.point;
    let chosen: { shape: Shape; point: Point; fit: number } | null = null;
    for (const leaf of kindsFor(name, survey.values.named.get(name) ?? [])) {
      shape = { kind: "struct", fields: { ...fields, [name]: leaf } };
      const point: Point = [...from, candidatesFor({ name, leaf, optional: false }, survey)[0]];
      const trial = await lab.run(side, callAt(point));
      const fit = fitOf(trial, best.trial);
      if (!chosen || fit > chosen.fit) chosen = { shape, point, fit };
    }
    if (!chosen) return;
    shape = chosen.shape;
    // What a call does while it lacks an argument is nobody's use of it, unless that is only to read.
    for (const [key, trial] of trials) if (!isView || trial.call.args !== "{}") trials.delete(key);
    best = { point: chosen.point, trial: await run(chosen.point) };
  }

  /** A guard may turn the best caller away before any argument is looked at, so the others are tried too. */
  async function seekArgument(unknown: string[]): Promise<string | null> {
    const from = best.point;
    const isStuck = !isView && best.trial.status === "failed";
    const others = isStuck
      ? callers().flatMap((id) => [0n, 1n].map((deposit): Point => [id, deposit, ...from.slice(FIRST_SLOT)]))
      : [];
    const ways = new Set<string>();
    for (const point of [from, ...others]) {
      const trial = await run(point);
      // Strangers and users who are refused alike need not each be asked. An administrator may only seem so.
      const way = `${trial.failure?.message} ${survey.administrators.includes(`${point[CALLER]}`) && point[CALLER]} ${foundBy(trial).length}`;
      if (ways.has(way) || /payable/.test(way)) continue;
      ways.add(way);
      const { call } = trial;
      const ask = (extra: object): Promise<Trial> =>
        lab.run(side, { ...call, args: JSON.stringify({ ...extra, ...JSON.parse(call.args) }) });
      const name = await findArgument(ask, unknown);
      if (name === null) continue;
      best = { point, trial };
      return name;
    }
    return null;
  }

  await climb();
  while (!task.shape && shape.kind === "struct" && slotsOf(shape).length < MAX_ARGUMENTS) {
    const { fields } = shape;
    const name = await seekArgument(names.filter((each) => !Object.hasOwn(fields, each)));
    if (name === null) break;
    names.unshift(...names.splice(names.indexOf(name), 1));
    await adopt(name, fields);
    gasLeft = allowance.gas / 2n;
    await climb();
  }
  // What never answers as a view may be a call that is refused before it does anything.
  if (isView && best.trial.status === "failed") await leaveViews();
  if (best.trial.status !== "ok") await climb();
  await varyCaller();

  const kept = [...trials.values()].filter(({ status }) => status !== "unknown");
  for (const { value, status } of kept.slice(0, 4))
    if (status === "ok" && isView) harvest(survey.values, toByteText(value));
  return { kind: isView ? "view" : "call", trials: kept.sort((a, b) => scoreOf(b) - scoreOf(a)) };
}
