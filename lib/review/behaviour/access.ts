import { cleanPanic } from "@/lib/near/failure";
import { STRANGER } from "./call-request";
import type { Context } from "./context";
import { callerName, differenceOf, saying } from "./example";
import type { Difference } from "./model";
import { type Pair, type Study, shortest } from "./study";
import { crashed, foundBy, hasEffect, paidBy, ROOT, type Trial } from "./trial";
import { findUnheeded } from "./unheeded";
import { ownersIn } from "./values";

const MAX_WEIGHED = 6;
export const SETS_UP = /^(?:new|init|initiali[sz]e)(?:_|$)|migrat/;
const ABOUT_AUTHORITY = /owner|admin|author|permi|private|forbid|role|not allowed|access|\bonly\b/i;

/** What a caller takes or does beyond the contract's own records. */
export function reachOf(trial: Trial): string | null {
  if (trial.powers.includes("deploy")) return "deploy code";
  if (trial.powers.length > 0) return "change an account's keys or existence";
  return paidBy(trial) > trial.call.deposit ? "move funds" : null;
}

/** The init or migration method, run to its end by someone who is not the contract. */
export function findRerun({ initCall }: Context, { method, pairs }: Study): Difference | null {
  const isInitCall = method === initCall?.method;
  if (!isInitCall && !SETS_UP.test(method)) return null;
  const reruns = pairs.filter(({ old, next }) => {
    if (next.call.callerId !== STRANGER || next.status !== "ok") return false;
    // One that converts a single record, or has nothing left to convert, may well be meant for anyone.
    const rewrites = next.writes.some(({ key }) => key === ROOT) && foundBy(next).length === 0;
    if (isInitCall) return old.status === "ok" ? rewrites : next.savedRoot;
    return old.status === "failed"
      ? next.savedRoot
      : old.status === "absent" && rewrites && !/^new_/.test(method);
  });
  const pair = shortest(reruns.filter(({ next }) => hasEffect(next))) ?? shortest(reruns);
  return pair ? differenceOf("warning", "access", "rerun", pair, "can be run again, by anyone.") : null;
}

/** Whether the old code refused this call for who made it. It is put again as the other callers, to see. */
async function wasGuarded({ lab, survey }: Context, study: Study, { old, next }: Pair): Promise<boolean> {
  const { call } = old;
  const others = [...new Set([...survey.administrators, ...survey.users, ...ownersIn(old)])].filter(
    (id) => id !== call.callerId,
  );
  const admitted = [];
  let usersRefusedAlike = false;
  for (const callerId of others) {
    const { status, failure } = await lab.run(lab.old, { ...call, callerId }, { fetches: 1 });
    if (status === "ok") admitted.push(callerId);
    else usersRefusedAlike ||= survey.users.includes(callerId) && failure?.message === old.failure?.message;
  }
  const byStranger = call.callerId === STRANGER;
  if (admitted.length === 0) {
    // Nobody could: either the method was shut, or these values were refused and now are not.
    const wasShut = study.pairs.every((pair) => pair.old.status !== "ok");
    return byStranger && ((wasShut && !crashed(old)) || reachOf(next) !== null);
  }
  if (admitted.every((id) => survey.administrators.includes(id)) && survey.users.length > 0) return true;
  if (ABOUT_AUTHORITY.test(cleanPanic(old.failure?.message ?? ""))) return true;
  const touchesOthers = next.writes.some(
    ({ key, before }) => key !== ROOT && before !== null && !key.includes(`${call.callerId}`),
  );
  // What is left may be a stranger who is now registered on the way, as users had to be beforehand.
  const registers = next.writes.some(({ key }) => old.reads.get(key) === null);
  return byStranger && (reachOf(next) !== null || touchesOthers || usersRefusedAlike || !registers);
}

/** One yoctoNEAR is asked for since a function-call key, which a website may hold, cannot attach it. */
function findDroppedConfirmation({ pairs }: Study): Difference | null {
  const worked = pairs.filter(({ old }) => old.status === "ok");
  if (worked.length === 0 || worked.some(({ old }) => old.call.deposit !== 1n)) return null;
  const pair = pairs.find(
    ({ old, next }) =>
      old.call.deposit === 0n &&
      next.status === "ok" &&
      hasEffect(next) &&
      /yocto|deposit/i.test(old.failure?.message ?? ""),
  );
  const predicate = "no longer asks for one yoctoNEAR, so a function-call key can call it.";
  return pair ? differenceOf("warning", "access", "no-confirmation", pair, predicate) : null;
}

/** Calls that the old code refused and the new code carries out. */
export async function findOpenings(context: Context, study: Study): Promise<Difference | null> {
  const { administrators } = context.survey;
  const gained = study.pairs
    .filter(({ old, next }) => old.status === "failed" && next.status === "ok" && hasEffect(next))
    .sort((a, b) => Number(b.old.call.callerId === STRANGER) - Number(a.old.call.callerId === STRANGER));
  for (const pair of gained.filter(({ old }) => foundBy(old).length > 0).slice(0, MAX_WEIGHED)) {
    const unheeded = await findUnheeded(context, pair);
    if (unheeded) return unheeded;
  }
  for (const pair of gained
    .filter(({ old }) => !administrators.includes(old.call.callerId ?? ""))
    .slice(0, MAX_WEIGHED)) {
    if (!(await wasGuarded(context, study, pair))) continue;
    const predicate = `now lets ${callerName(pair.next)} ${reachOf(pair.next) ?? "change the state"}. The old code said ${saying(pair.old)}.`;
    return differenceOf("warning", "access", "opened", pair, predicate);
  }
  const laxer =
    gained[0] &&
    differenceOf(
      "note",
      "calls",
      "laxer",
      gained[0],
      `takes some calls that were refused with ${saying(gained[0].old)}.`,
    );
  return findDroppedConfirmation(study) ?? laxer ?? null;
}
