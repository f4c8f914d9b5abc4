import type { Context } from "./context";
import { findOtherEffects } from "./effects";
import { differenceOf, saying } from "./example";
import type { Difference } from "./model";
import type { Pair, Study } from "./study";
import { crashed, hasEffect, paidBy, ROOT, type Trial, withRecords } from "./trial";

const MAX_REPEATED = 2;
const MAX_COUPLES = 3;

function writtenByBoth(first: Trial, second: Trial): number {
  const keys = new Set(first.writes.map(({ key }) => key));
  return second.writes.filter(({ key }) => key !== ROOT && keys.has(key)).length;
}

/** A call and itself, and two calls that write the same record. Those that do so only on the new code come first. */
function couplesOf(pairs: Pair[]): [Pair, Pair][] {
  const acting = pairs
    .filter(({ old, next }) => old.status === "ok" && next.status === "ok" && hasEffect(old))
    .sort((a, b) => b.old.writes.length - a.old.writes.length);
  const meeting = acting.flatMap((first, at) =>
    acting
      .slice(at + 1)
      .filter(
        ({ next }) =>
          first.old.call.args !== next.call.args || first.old.call.callerId !== next.call.callerId,
      )
      .filter(({ next }) => writtenByBoth(first.next, next) > 0)
      .map((second): [Pair, Pair] => [first, second]),
  );
  const newlyShared = ([first, second]: [Pair, Pair]): number =>
    writtenByBoth(first.next, second.next) - writtenByBoth(first.old, second.old);
  return [
    ...acting.slice(0, MAX_REPEATED).map((pair): [Pair, Pair] => [pair, pair]),
    ...meeting.sort((a, b) => newlyShared(b) - newlyShared(a)).slice(0, MAX_COUPLES),
  ];
}

/** Damage that shows only in a method's second call: it pays twice, or overwrites what the first one left. */
export async function findOtherSequels(context: Context, study: Study): Promise<Difference | null> {
  for (const [first, second] of couplesOf(study.pairs)) {
    const [old, next] = [
      withRecords(context.lab.old, first.old.writes),
      withRecords(context.lab.next, first.next.writes),
    ];
    const lab = { ...context.lab, old, next };
    const call = { ...second.old.call, follows: first.old.call };
    const pair = {
      old: { ...(await lab.run(old, second.old.call)), call },
      next: { ...(await lab.run(next, second.old.call)), call },
    };
    if (first === second && pair.old.status === "failed" && pair.next.status === "ok") {
      // Whoever pays for each call, or was stopped by a fault, gains nothing by a second one.
      const gains = paidBy(pair.next) > call.deposit || (call.deposit <= 1n && hasEffect(pair.next));
      const predicate = `now takes effect a second time. The old code said ${saying(pair.old)}.`;
      if (gains && !crashed(pair.old)) return differenceOf("warning", "calls", "repeatable", pair, predicate);
    }
    const found = await findOtherEffects({ ...context, lab }, { ...study, pairs: [pair] });
    // A second call that no longer does anything has been made safe to repeat.
    if (found && found.kind !== "no-effect") return found;
  }
  return null;
}
