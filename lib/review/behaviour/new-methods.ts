import { reachOf } from "./access";
import { showKey } from "./byte-text";
import { STRANGER } from "./call-request";
import { type Context, witnessesOf } from "./context";
import { differenceOf, saying } from "./example";
import { unreadableRecord } from "./failures";
import { type LeafChange, leavesOf, lostValues, showChange } from "./leaves";
import type { Difference } from "./model";
import type { Pair, Study } from "./study";
import { trespassOf } from "./trespass";
import { foundBy, hasEffect, ROOT, type Side, type Trial, withRecords } from "./trial";

const MAX_FOLLOWED = 5;
const MAX_PRECEDENTS = 60;

function isNumber(text: string | undefined): boolean {
  return /^-?\d+$/.test(text ?? "");
}

/** Which value of an answer moved, and which way: paying into a balance is no precedent for taking from it. */
function movementOf({ path, before, after }: LeafChange): string {
  const way = isNumber(before) && isNumber(after) ? BigInt(after ?? 0) > BigInt(before) : "other";
  return `${path.replace(/\[\d+\](?=\.)/g, "[]")} ${way}`;
}

/** How a view's answer changes through a call. */
async function seenBy(
  { lab }: Context,
  side: Side,
  view: Trial,
  { writes }: Trial,
): Promise<{ after: Trial; changes: LeafChange[] }> {
  const after = await lab.run(withRecords(side, writes), view.call);
  return { after, changes: after.status === "ok" ? lostValues(view.value, after.value) : [] };
}

/** Whether the old code let anyone move this value in this way. Users count too, unless it is another's record. */
async function hasPrecedent(context: Context, witness: Pair, change: LeafChange): Promise<boolean> {
  const { lab, survey, studies } = context;
  const isOpen = ({ status, call, writes }: Trial): boolean =>
    status === "ok" &&
    writes.some(({ key }) => witness.old.reads.has(key)) &&
    (call.callerId === STRANGER ||
      (foundBy(witness.old).length === 0 && survey.users.includes(call.callerId ?? "")));
  const precedents = studies.flatMap(({ pairs }) =>
    pairs
      .map(({ old }) => old)
      .filter(isOpen)
      .slice(0, 4),
  );
  for (const trial of precedents.slice(0, MAX_PRECEDENTS)) {
    const { changes } = await seenBy(context, lab.old, witness.old, trial);
    // A counter that anyone could raise is anyone's to lower.
    const isRoot = foundBy(witness.old).length === 0;
    if (
      changes.some((each) => (isRoot ? each.path === change.path : movementOf(each) === movementOf(change)))
    )
      return true;
  }
  return false;
}

/** What a call of a new method does to data that the old views show. */
async function findIntrusion(context: Context, pair: Pair): Promise<Difference | null> {
  const { next } = pair;
  const isFree = next.call.callerId === STRANGER && next.call.deposit <= 1n;
  for (const witness of witnessesOf(context, next.writes)) {
    const view = witness.next.call.method;
    const { after, changes } = await seenBy(context, context.lab.next, witness.next, next);
    const key = await unreadableRecord(context, after);
    if (key && next.writes.some((write) => write.after !== null && showKey(write.key) === key))
      return differenceOf(
        "warning",
        "stored-data",
        "overwrites",
        pair,
        `writes ${key}, which ${view} then cannot read: ${saying(after)}.`,
      );

    const old = leavesOf(witness.old.value);
    for (const change of changes.filter(({ path }) => old.has(path)).slice(0, 3)) {
      const then = `${view} then gives ${showChange(change)}`;
      const isForeign =
        isNumber(change.before) && change.after !== undefined && !/^[\d.-]+$|^null$/.test(change.after);
      if (isForeign && next.writes.some((write) => write.key !== ROOT && after.reads.has(write.key)))
        return differenceOf(
          "warning",
          "stored-data",
          "overwrites",
          pair,
          `writes among another collection's records: ${then}.`,
        );
      const isOwn =
        witness.old.call.args.includes(STRANGER) ||
        (witness.old.call.args !== "{}" && change.before === "null");
      if (isFree && !isOwn && !(await hasPrecedent(context, witness, change)))
        return differenceOf(
          "warning",
          "access",
          "opened",
          pair,
          `is new, and lets a stranger change what no stranger could: ${then}.`,
        );
    }
  }
  return null;
}

/** A new method has no old behaviour to keep, but it must keep to its own records, and strangers to theirs. */
export async function findIntrusions(context: Context, { pairs }: Study): Promise<Difference | null> {
  for (const pair of pairs
    .filter(({ next }) => /deserializ|bytes|unexpected/i.test(next.failure?.message ?? ""))
    .slice(0, 4)) {
    const key = await unreadableRecord(context, pair.next);
    if (key)
      return differenceOf(
        "warning",
        "stored-data",
        "unreadable",
        pair,
        `is new, and cannot read the record ${key} that it finds: ${saying(pair.next)}.`,
      );
  }

  const acting = pairs.filter(({ next }) => next.status === "ok" && hasEffect(next));
  // A method that takes any deposit is paid for what it does, and one yoctoNEAR is then such a payment.
  const isPaid =
    acting.some(({ next }) => next.call.deposit > 1n) && acting.every(({ next }) => next.call.deposit > 0n);
  const strangers = acting.filter(({ next }) => next.call.callerId === STRANGER && !isPaid);
  for (const pair of strangers) {
    const reach = reachOf(pair.next) ?? trespassOf(context, pair.next);
    if (reach)
      return differenceOf("warning", "access", "opened", pair, `is new, and lets a stranger ${reach}.`);
  }
  const others = acting.filter(({ next }) => next.call.callerId !== STRANGER);
  for (const pair of [...strangers.slice(0, MAX_FOLLOWED), ...others.slice(0, MAX_FOLLOWED)]) {
    const found = await findIntrusion(context, pair);
    if (found) return found;
  }
  return null;
}
