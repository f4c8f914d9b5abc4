import { TGAS } from "@/lib/near/units";
import { CALLER, findAims } from "./aim";
import { STRANGER } from "./call-request";
import { candidatesFor, depositsFor } from "./candidates";
import { type Marker, markerFor } from "./key-pattern";
import type { Lab } from "./lab";
import type { CallRequest } from "./model";
import { argumentsOf, NO_ARGUMENTS, type Shape, slotsOf } from "./shape";
import type { Survey } from "./survey";
import { foundBy, hasEffect, type Side, type Trial } from "./trial";
import { ownersIn } from "./values";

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

/** A call as a list: the caller, the deposit, and then a value for each slot of the arguments. */
export type Point = [callerId: string | null, deposit: bigint, ...values: unknown[]];
const DEPOSIT = 1;
export const FIRST_SLOT = 2;

function scoreOf(trial: Trial): number {
  if (trial.status === "unknown") return -1;
  const found = Math.min(foundBy(trial).length, 8);
  return trial.status === "ok" ? 100 + (hasEffect(trial) ? 20 : 0) + found : found;
}

function isAboutDeposit({ failure }: Trial): boolean {
  return /[Dd]eposit|[Aa]ttach|yocto|storage|STORAGE|NEAR|payable/.test(
    failure?.message.split("\n    at ")[0] ?? "",
  );
}

function needsTransaction(trial: Trial): boolean {
  return trial.failure?.kind === "prohibitedInView" || (trial.reads.size <= 1 && isAboutDeposit(trial));
}

/** A refusal in other words, after more work, is a later check than the one before. */
function isBetter(trial: Trial, than: Trial): boolean {
  const lead = scoreOf(trial) - scoreOf(than);
  if (lead !== 0 || trial.status !== "failed") return lead > 0;
  // Gas cannot tell that a call which now crashes on its arguments has got past its deposit.
  if (trial.call.deposit !== than.call.deposit && isAboutDeposit(trial) !== isAboutDeposit(than))
    return trial.call.deposit > than.call.deposit
      ? isAboutDeposit(than)
      : !isAboutDeposit(trial) && trial.gasBurnt > than.gasBurnt;
  const words = ({ failure }: Trial): string | undefined => failure?.message.replace(/\d+(?!\S*$)/g, "");
  return words(trial) !== words(than) && trial.gasBurnt > than.gasBurnt;
}

/** The search for calls of one method that it carries out, and among those for the ones that reach stored records. */
export interface Search {
  isView(): boolean;
  best(): { point: Point; trial: Trial };
  /** The best first. */
  trials(): Trial[];
  callers(): string[];
  run(point: Point): Promise<Trial>;
  /** Tries other values in each slot in turn, and keeps those that get further. */
  climb(): Promise<void>;
  varyCaller(): Promise<void>;
  leaveViews(): Promise<void>;
  /** Goes on from here with more arguments. */
  restart(shape: Shape, point: Point): Promise<void>;
}

export async function startSearch({ lab, side, survey, method, allowance, ...task }: Task): Promise<Search> {
  const trials = new Map<string, Trial>();
  const refusedOver = new Set<string>();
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

  /** The first refusal that concerns a record is put again by those who may own it. */
  async function consider(point: Point): Promise<void> {
    const trial = await run(point);
    if (isBetter(trial, best.trial)) best = { point, trial };
    const records = foundBy(trial).join();
    if (isView || trial.status !== "failed" || refusedOver.has(records)) return;
    refusedOver.add(records);
    for (const owner of ownersIn(trial).slice(0, 2))
      if (gasLeft > 0n) await consider(point.with(CALLER, owner) as Point);
  }

  /** A refusal may name whom it wants. */
  function callers(): string[] {
    const asked = (best.trial.failure?.message.match(/[a-z\d._-]+[a-z\d]/g) ?? []).filter((word) =>
      survey.values.accounts.has(word),
    );
    return [
      ...new Set([
        STRANGER,
        ...survey.administrators,
        ...survey.users,
        ...ownersIn(best.trial).slice(0, 3),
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
      await vary(DEPOSIT, more, isAboutDeposit(best.trial));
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

  return {
    isView: () => isView,
    best: () => best,
    trials: () =>
      [...trials.values()]
        .filter(({ status }) => status !== "unknown")
        .sort((a, b) => scoreOf(b) - scoreOf(a)),
    callers,
    run,
    climb,
    varyCaller,
    leaveViews,
    async restart(wider, point) {
      [shape, gasLeft] = [wider, allowance.gas / 2n];
      // What a call does while it lacks an argument is nobody's use of it, unless that is only to read.
      for (const [key, trial] of trials) if (!isView || trial.call.args !== "{}") trials.delete(key);
      best = { point, trial: best.trial };
      best = { point, trial: await run(point) };
    },
  };
}
