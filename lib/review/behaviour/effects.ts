import { type ByteText, fromByteText, showKey } from "./byte-text";
import { type Context, witnessesOf } from "./context";
import { differenceOf, saying, showAmount } from "./example";
import { lostRecord } from "./failures";
import { isLonger, isVersion, jsonOf, lostValues, showChange } from "./leaves";
import { findLoss } from "./lost-data";
import type { Difference } from "./model";
import type { Pair, Study } from "./study";
import { hasEffect, paidBy, ROOT, type Trial, type Write, withRecords } from "./trial";

/** Calls of one method that write otherwise mostly do so for one reason. */
const MAX_FOLLOWED = 4;

/** What a write changed, without the bytes around it, so that a field added elsewhere makes no difference. */
function editOf({ key, before, after }: Write): string {
  const [was, is] = [before ?? "", after ?? ""];
  let [head, tail] = [0, 0];
  while (head < was.length && was[head] === is[head]) head++;
  while (tail < Math.min(was.length, is.length) - head && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
  return JSON.stringify([key, head, was.slice(head, was.length - tail), is.slice(head, is.length - tail)]);
}

function writesAlike({ old, next }: Pair): boolean {
  return old.writes.map(editOf).sort().join() === next.writes.map(editOf).sort().join();
}

const added = ({ writes }: Trial): Write[] =>
  writes.filter(({ key, before }) => before === null && key !== ROOT);
const altered = ({ writes }: Trial): Write[] =>
  writes.filter(({ key, before }) => before !== null && key !== ROOT);

function findOverwrite(pair: Pair): Difference | null {
  const { old, next } = pair;
  const victim = altered(next).find(({ key, after }) => after !== null && !old.reads.has(key));
  if (!victim || added(next).length >= added(old).length || altered(next).length <= altered(old).length)
    return null;
  return differenceOf(
    "warning",
    "calls",
    "overwrites",
    pair,
    `added a record, and now overwrites ${showKey(victim.key)}.`,
  );
}

/** It starts a record afresh, where the old code went on with the one that is there. */
function findFreshStart(pair: Pair): Difference | null {
  const key = lostRecord(pair);
  const write = pair.old.writes.find((each) => each.key === key);
  const isLike = ({ after }: Write): boolean =>
    Math.abs((after?.length ?? 0) - (write?.after?.length ?? 0)) <= 4;
  const fresh = added(pair.next).filter((each) => !pair.old.reads.has(each.key) || each.key === key);
  if (!write || added(pair.next).length <= added(pair.old).length || !fresh.some(isLike)) return null;
  return differenceOf(
    "warning",
    "stored-data",
    "not-found",
    pair,
    `no longer finds the record ${showKey(write.key)}, and starts a new one.`,
  );
}

function findOtherPayment(pair: Pair): Difference | null {
  const payments = ({ sent }: Trial): string =>
    sent
      .filter(({ amount }) => amount > 1n)
      .map(({ receiverId, amount }) => `${amount} ${receiverId}`)
      .sort()
      .join();
  const { old, next } = pair;
  // What a call charges for storage, and so what it gives back, follows the size of its records.
  const isChange =
    old.call.deposit > 1n && paidBy(old) <= old.call.deposit && paidBy(next) <= old.call.deposit;
  const refunds = [...old.sent, ...next.sent].every(
    ({ receiverId, amount }) => amount <= 1n || receiverId === old.call.callerId,
  );
  if (payments(old) === payments(next) || (isChange && refunds)) return null;
  const how = paidBy(old) === paidBy(next) ? "to other accounts" : `instead of ${showAmount(paidBy(old))}`;
  return differenceOf(
    "warning",
    "calls",
    "pays-otherwise",
    pair,
    `sends ${showAmount(paidBy(next))} ${how}.`,
  );
}

/** Whether two versions of one record disagree, where their layouts allow saying so. */
function disagree(before: ByteText, after: ByteText): boolean {
  const [old, next] = [fromByteText(before), fromByteText(after)];
  if (jsonOf(old) === undefined || jsonOf(next) === undefined)
    return before !== after && before.length === after.length;
  return lostValues(old, next).some(
    (change) => change.after !== undefined && !isVersion(change) && !isLonger(change),
  );
}

/** Reads what the call left behind: through the views where they show it, and otherwise byte for byte. */
async function findOtherResult(context: Context, pair: Pair): Promise<Difference | null> {
  const { lab, survey } = context;
  const [old, next] = [withRecords(lab.old, pair.old.writes), withRecords(lab.next, pair.next.writes)];
  const shown = new Set<ByteText>();
  for (const witness of witnessesOf(context, [...pair.old.writes, ...pair.next.writes])) {
    const { call } = witness.old;
    // What a user has paid for storage follows the size of their records.
    if (/storage/.test(call.method) || lostValues(witness.old.value, witness.next.value).length > 0) continue;
    const [before, after] = [await lab.run(old, call), await lab.run(next, call)];
    if (before.status !== "ok" || after.status === "unknown") continue;
    if (after.status !== "ok")
      return differenceOf(
        "warning",
        "calls",
        "other-result",
        pair,
        `now leaves data on which ${call.method} fails: ${saying(after)}.`,
      );
    const loss = await findLoss(lab, old, before, after);
    if (loss?.stored)
      return differenceOf(
        "warning",
        "calls",
        "other-result",
        pair,
        `leaves other data: ${call.method} then gives ${showChange(loss.change)}.`,
      );
    if (lostValues(witness.old.value, before.value).length > 0)
      for (const key of before.reads.keys()) shown.add(key);
  }

  // A migration that rewrote records may have changed their layout.
  const isConverted = survey.targets.some((key) => lab.peek(lab.old, key) !== lab.peek(lab.next, key));
  // One that added to a collection moved the index that its next record is given.
  const [root, newRoot] = [lab.peek(lab.old, ROOT) ?? "", lab.peek(lab.next, ROOT) ?? ""];
  const isShifted = !root.startsWith("{") && !newRoot.startsWith(root);
  const unshown = pair.old.writes.filter(
    ({ key, before }) =>
      !shown.has(key) && (key === ROOT || !(isConverted || (isShifted && before === null))),
  );
  for (const { key, before, after } of unshown) {
    const stood = lab.peek(lab.next, key);
    const isLeft = pair.next.reads.has(key) && added(pair.next).length <= added(pair.old).length;
    const stands = (pair.next.writes.find((write) => write.key === key) ?? { after: isLeft ? stood : null })
      .after;
    if (stood !== before || !after || !stands || !disagree(after, stands)) continue;
    return differenceOf("warning", "calls", "other-result", pair, `writes other values to ${showKey(key)}.`);
  }
  return null;
}

/** Calls that succeed on both sides, and do something else. */
export async function findOtherEffects(context: Context, { pairs }: Study): Promise<Difference | null> {
  const both = pairs
    .filter(({ old, next }) => old.status === "ok" && next.status === "ok")
    .sort((a, b) => a.old.call.args.length - b.old.call.args.length);
  for (const pair of both) {
    const found = findOverwrite(pair) ?? findFreshStart(pair) ?? findOtherPayment(pair);
    if (found) return found;
  }
  const unlike = both.filter((pair) => !writesAlike(pair));
  // Those that work on the most records first.
  for (const pair of unlike
    .sort((a, b) => altered(b.old).length - altered(a.old).length)
    .slice(0, MAX_FOLLOWED)) {
    const found = await findOtherResult(context, pair);
    if (found) return found;
  }
  const active = both.filter(
    ({ old }) =>
      hasEffect(old) &&
      old.writes.every(({ key, before }) => context.lab.peek(context.lab.next, key) === before),
  );
  return active[0] && active.every(({ next }) => !hasEffect(next))
    ? differenceOf("warning", "calls", "no-effect", active[0], "still succeeds, but no longer does anything.")
    : null;
}
