import { showKey } from "./byte-text";
import { STRANGER } from "./call-request";
import type { Context } from "./context";
import { callerName, differenceOf, saying } from "./example";
import type { Difference } from "./model";
import { type Pair, type Study, shortest } from "./study";
import { crashed, foundBy, hasEffect, ROOT, type Trial, withRecords } from "./trial";

const UNDECODED = /deserializ|bytes|unexpected|cannot|not a|invalid|expecting/i;
const BAD_INPUT = /deserialize input/;
const MAX_PROBED = 4;
const YEAR_S = 365 * 86_400;
/** Null is that of the method. */
const TOPICS = {
  unreadable: "stored-data",
  "not-found": "stored-data",
  fails: null,
  "locked-out": null,
  stricter: null,
} as const;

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

/** A record that the new code seeks under another key: put there, it makes the call work. */
async function misplacedRecord({ lab }: Context, pair: Pair): Promise<string | null> {
  const key = lostRecord(pair);
  if (key === undefined) return null;
  const missed = [...pair.next.reads].filter(([, value]) => value === null).slice(0, MAX_PROBED);
  for (const [sought] of missed) {
    const side = withRecords(lab.next, [{ key: sought, after: pair.old.reads.get(key) ?? null }]);
    const trial = await lab.run(side, pair.next.call);
    if (trial.status === "ok") return showKey(key);
  }
  return null;
}

async function worksLater({ lab }: Context, { call }: Trial): Promise<boolean> {
  const { runtime } = lab.next;
  const { height, timestampNs } = runtime.block;
  const block = {
    ...runtime.block,
    height: height + YEAR_S,
    timestampNs: timestampNs + BigInt(YEAR_S) * 10n ** 9n,
  };
  return (await lab.run({ ...lab.next, runtime: { ...runtime, block } }, call)).status === "ok";
}

/** Calls that the old code carried out and the new code does not. */
export async function findFailures(context: Context, { kind, pairs }: Study): Promise<Difference | null> {
  const worked = pairs.filter(({ old }) => old.status === "ok");
  const broken = worked.filter(({ next }) => next.status === "failed");
  const first = shortest(broken);
  if (!first) return null;
  const wordsOf = ({ next }: Pair): string => next.failure?.message ?? "";
  const tell = (
    level: Difference["level"],
    name: keyof typeof TOPICS,
    pair: Pair,
    what: string,
  ): Difference => {
    const topic = TOPICS[name] ?? (kind === "view" ? "views" : "calls");
    return differenceOf(level, topic, name, pair, `${what}: ${saying(pair.next)}.`);
  };

  for (const pair of broken.filter((each) => UNDECODED.test(wordsOf(each))).slice(0, MAX_PROBED)) {
    const key = await unreadableRecord(context, pair.next);
    if (key) return tell("warning", "unreadable", pair, `can no longer use the record ${key}`);
  }
  for (const pair of broken.filter(lostRecord).slice(0, MAX_PROBED)) {
    const key = await misplacedRecord(context, pair);
    if (key) return tell("warning", "not-found", pair, `no longer finds the record ${key}`);
  }

  // The method still works for a caller who pays or waits.
  const takesPay = pairs.some(
    ({ next }) => next.call.deposit > 0n && next.status === "ok" && hasEffect(next),
  );
  if (
    takesPay &&
    broken.every((pair) => pair.old.call.deposit === 0n && /deposit|yocto/i.test(wordsOf(pair)))
  )
    return tell("note", "stricter", first, "now asks its callers for a deposit");
  if (await worksLater(context, first.next))
    return tell("note", "stricter", first, "now makes its callers wait");

  // A callback's arguments are written by the code that it belongs to.
  const isOwn = ({ old }: Pair): boolean => old.call.callerId === context.lab.old.accountId;
  if (worked.every(isOwn) && !pairs.every(isOwn) && broken.some((pair) => BAD_INPUT.test(wordsOf(pair))))
    return tell("note", "stricter", first, "takes other arguments, and only the contract itself may call it");

  if (broken.length === worked.length)
    return tell("warning", "fails", first, "now fails for every call that worked");
  // A call that finds nothing and does nothing is no sign that the method works.
  const earnest = worked.filter(({ old }) => (kind === "view" ? foundBy(old).length > 0 : hasEffect(old)));
  const busy = shortest(earnest);
  if (busy && earnest.every(({ next }) => next.status === "failed"))
    return tell("warning", "fails", busy, "now fails wherever it had work to do");
  // Old code ignores an argument that the new code has come to need, so calls that have it prove nothing.
  const namesOf = ({ old }: Pair): string => `${old.call.args.match(/"\w+":/g)?.sort()}`;
  const outdated = shortest(
    earnest.filter((pair) =>
      worked.every((other) => namesOf(other) !== namesOf(pair) || crashed(other.next)),
    ),
  );
  if (outdated) return tell("warning", "fails", outdated, "no longer takes its callers' arguments");
  const unpaid = broken.find(
    (pair) => pair.old.call.deposit > 1n && /accept (?:a )?deposit|payable/.test(wordsOf(pair)),
  );
  if (unpaid) return tell("warning", "fails", unpaid, "no longer takes a deposit");
  const shutOut = worked.some(({ old }) => old.call.callerId === STRANGER)
    ? null
    : lockedOut(context, worked);
  if (shutOut) return tell("warning", "locked-out", shutOut, `now refuses ${callerName(shutOut.old)}`);
  return tell("note", "stricter", first, "refuses some calls that worked");
}

/** A record that the old code found, where the new code looked for one and came away with fewer. */
export function lostRecord({ old, next }: Pair): string | undefined {
  const [before, after] = [foundBy(old), foundBy(next)];
  const missed = [...next.reads].some(([key, value]) => value === null && old.reads.get(key) !== null);
  if (!missed || after.length >= before.length) return undefined;
  return before.find((key) => !after.includes(key));
}
