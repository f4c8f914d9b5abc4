import { cleanPanic } from "@/lib/near/failure";
import { showKey } from "./byte-text";
import { STRANGER } from "./call-request";
import type { Context } from "./context";
import { callerName, differenceOf, saying } from "./example";
import type { Difference } from "./model";
import { type Pair, type Study, shortest } from "./study";
import { foundBy, hasEffect, ROOT, type Trial, withRecords } from "./trial";

/** The words of a decoder, an engine or a collection, as against a check that the author wrote. */
const CRASH =
  /deserializ|not all bytes|unexpected (?:length|variant|token|end)|inconsistent state|out of (?:bounds|range)|outside the bounds|overflow|unwrap|cannot (?:read|convert|set|mix)|not a function|not iterable|is not defined|invalid bigint|expecting|not an object/i;

function crashed({ failure }: Trial): boolean {
  return failure !== null && (failure.kind !== "panic" || CRASH.test(cleanPanic(failure.message)));
}

/** The record that a call crashed on: without it, the call goes another way. */
export async function unreadableRecord({ lab }: Context, trial: Trial): Promise<string | null> {
  const last = foundBy(trial).at(-1);
  if (trial.status !== "failed" || !crashed(trial) || last === undefined) return null;
  const without = await lab.run(withRecords(lab.next, [{ key: last, after: null }]), trial.call);
  return without.failure?.message === trial.failure?.message ? null : showKey(last);
}

/** An administrator of whose calls none works any more, and whom the state has stopped naming. */
function lockedOut({ lab, survey }: Context, worked: Pair[]): Pair | undefined {
  const [root, newRoot] = [lab.old, lab.next].map((side) => lab.peek(side, ROOT) ?? "");
  const allowed = new Set(
    worked.filter(({ next }) => next.status === "ok").map(({ old }) => old.call.callerId),
  );
  const onlyItself = [...allowed].every((caller) => caller === lab.old.accountId);
  return worked.find(({ old: { call } }) => {
    const caller = call.callerId ?? "";
    const dropped = root?.includes(caller) && !newRoot?.includes(caller);
    return (
      survey.administrators.slice(0, -1).includes(caller) && !allowed.has(caller) && (dropped || onlyItself)
    );
  });
}

/** Calls that the old code carried out and the new code does not. */
export async function findFailures(context: Context, { kind, pairs }: Study): Promise<Difference | null> {
  const topic = kind === "view" ? "views" : "calls";
  const worked = pairs.filter(({ old }) => old.status === "ok");
  const broken = worked.filter(({ next }) => next.status === "failed");
  const first = shortest(broken);
  if (!first) return null;

  for (const pair of broken.filter(({ next }) => crashed(next)).slice(0, 4)) {
    const key = await unreadableRecord(context, pair.next);
    if (
      key &&
      /deserializ|bytes|unexpected|cannot|not a|invalid|expecting/i.test(pair.next.failure?.message ?? "")
    )
      return differenceOf(
        "warning",
        "stored-data",
        "unreadable",
        pair,
        `can no longer use the record ${key}: ${saying(pair.next)}.`,
      );
  }
  if (broken.length === worked.length)
    return differenceOf(
      "warning",
      topic,
      "fails",
      first,
      `now fails for every call that worked: ${saying(first.next)}.`,
    );

  // A call that finds nothing and does nothing is no sign that the method works.
  const inEarnest = (trial: Trial): boolean =>
    kind === "view" ? foundBy(trial).length > 0 : hasEffect(trial);
  const earnest = worked.filter(({ old }) => inEarnest(old));
  const onRecords = shortest(earnest);
  if (onRecords && earnest.every(({ next }) => next.status === "failed"))
    return differenceOf(
      "warning",
      topic,
      "fails",
      onRecords,
      `now fails wherever it had work to do: ${saying(onRecords.next)}.`,
    );

  const missed = shortest(broken.filter(({ old, next }) => lostRecord({ old, next }) !== undefined));
  if (missed)
    return differenceOf(
      "warning",
      "stored-data",
      "not-found",
      missed,
      `no longer finds ${showKey(lostRecord(missed) ?? "")}: ${saying(missed.next)}.`,
    );

  const paid = worked.filter(({ old }) => old.call.deposit > 1n);
  const unpaid =
    paid.length > 0 &&
    paid.every(({ next }) => /accept (?:a )?deposit|payable/.test(next.failure?.message ?? ""));
  if (unpaid && paid[0])
    return differenceOf(
      "warning",
      topic,
      "fails",
      paid[0],
      `no longer takes a deposit: ${saying(paid[0].next)}.`,
    );

  const shutOut = worked.some(({ old }) => old.call.callerId === STRANGER)
    ? undefined
    : lockedOut(context, worked);
  if (shutOut)
    return differenceOf(
      "warning",
      topic,
      "locked-out",
      shutOut,
      `now refuses ${callerName(shutOut.old)}, who could call it: ${saying(shutOut.next)}.`,
    );
  return differenceOf(
    "note",
    topic,
    "stricter",
    first,
    `refuses some calls that worked: ${saying(first.next)}.`,
  );
}

/** A record that the old code found, where the new code looked for one and came away with fewer. */
export function lostRecord({ old, next }: Pair): string | undefined {
  const [before, after] = [foundBy(old), foundBy(next)];
  const missed = [...next.reads].some(([key, value]) => value === null && old.reads.get(key) !== null);
  if (!missed || after.length >= before.length) return undefined;
  return before.find((key) => !after.includes(key));
}
