import { diffArrays } from "diff";
import { toHex } from "@/lib/near/bytes";
import { revealLine } from "@/lib/near/text";
import { type ByteText, encodeText, fromByteText, lengthPrefixed } from "./byte-text";
import type { Context } from "./context";
import { differenceOf } from "./example";
import { isLonger, isVersion, jsonOf, type LeafChange, lostValues, showChange, showValue } from "./leaves";
import type { Difference } from "./model";
import type { Pair } from "./study";
import { crashed, outcomeOf, ROOT, type Trial, withRecords } from "./trial";
import { interleave } from "./values";

const MAX_CHANGES = 6;
const MAX_REPLAYS = 200;
const MAX_DIFFED_BYTES = 20_000;

/** A value of the old root that the new one lacks. */
interface RootChange {
  /** Completes "The migration …". */
  words: string;
  /** The old root as it would be with the value lost; null where that cannot be made. */
  without: ByteText | null;
  /** The old root as it would be with the new value in its place. */
  withNew: ByteText | null;
  /** A named field has another value. Unnamed bytes that differ may be only a length or a tag. */
  replaced: boolean;
  dropped: boolean;
}

/** A migration may note when it ran. */
function isLater({ before, after }: LeafChange): boolean {
  return (
    /^(?:\d{13}|\d{19})$/.test(after ?? "") &&
    Number(after) > Number(before) &&
    /^1[7-9]|^2/.test(after ?? "")
  );
}

function jsonChanges(before: ByteText, after: ByteText): RootChange[] {
  function patched({ path, before: was }: LeafChange, lost: string | undefined): ByteText | null {
    const name = encodeText(JSON.stringify(path.split(".").at(-1)));
    const quote = before.includes(`${name}:"${encodeText(was)}"`) ? '"' : "";
    const text = (value: string): string => `${name}:${quote}${encodeText(value)}${quote}`;
    return lost !== undefined && before.includes(text(was))
      ? before.replace(text(was), () => text(lost))
      : null;
  }
  return lostValues(fromByteText(before), fromByteText(after))
    .filter((change) => !isVersion(change) && !/prefix$/i.test(change.path) && !isLonger(change))
    .map((change) => ({
      words:
        change.after === undefined
          ? `drops ${revealLine(change.path.slice(1), 60)}, which was ${showValue(change.before)}`
          : `leaves ${showChange(change)}`,
      without: patched(change, /^[1-9]\d*$/.test(change.before) ? "0" : change.after),
      withNew: patched(change, change.after),
      replaced: change.after !== undefined && !isLater(change),
      dropped: change.after === undefined,
    }));
}

/** Borsh names nothing, so this goes by the runs of bytes that the new root does not have. */
function borshChanges(before: ByteText, after: ByteText, prefixes: ByteText[]): RootChange[] {
  if (before.length + after.length > MAX_DIFFED_BYTES) return [];
  const parts = diffArrays([...before], [...after], { maxEditLength: 400 }) ?? [];
  const strings = lengthPrefixed(before).filter(
    ({ content }) => prefixes.includes(content) || /^v?\d+\.\d+/.test(content),
  );
  const insertions = parts.flatMap(({ added, value }) => (added ? value.join("") : []));
  const changes: RootChange[] = [];
  let at = 0;
  for (const [index, { value, added, removed }] of parts.entries()) {
    const [start, run] = [at, value.join("")];
    if (!added) at += run.length;
    const moved = insertions.some((text) => (run.length > 1 ? text.includes(run) : text === run));
    const isName = strings.some((string) => start < string.at + string.content.length && at > string.at - 4);
    if (!removed || !/[^\0]/.test(run) || moved || isName) continue;
    const following = parts[index + 1];
    const instead = following?.added ? following.value.join("") : "";
    changes.push({
      words: `does not keep the bytes ${toHex(fromByteText(run.slice(0, 24)))} at offset ${start}`,
      without: before.slice(0, start) + "\0".repeat(run.length) + before.slice(at),
      withNew: instead.length === run.length ? before.slice(0, start) + instead + before.slice(at) : null,
      replaced: false,
      dropped: after.length < before.length,
    });
  }
  return changes;
}

function seen(trial: Trial): string {
  return outcomeOf({ ...trial, writes: trial.writes.filter(({ key }) => key !== ROOT) });
}

/** A call that the old code would answer otherwise, if its root were `without` the value. */
async function findUse({ lab }: Context, pairs: Pair[], without: ByteText): Promise<Pair | undefined> {
  const side = withRecords(lab.old, [{ key: ROOT, after: without }]);
  for (const pair of pairs.slice(0, MAX_REPLAYS)) {
    const trial = await lab.run(side, pair.old.call);
    if (crashed(trial) && !crashed(pair.old) && trial.reads.size === 1) return undefined;
    if (trial.status !== "unknown" && seen(trial) !== seen(pair.old)) return pair;
  }
  return undefined;
}

function goesOtherwise({ old, next }: Pair): boolean {
  return old.status !== next.status || [...old.reads.keys()].join() !== [...next.reads.keys()].join();
}

/** Values that the migration loses or resets, and that no view shows: those that one does are the views' to judge. */
export async function findLostFields(context: Context): Promise<Difference[]> {
  const { lab, survey, studies, initCall } = context;
  const [before, after] = [lab.peek(lab.old, ROOT), lab.peek(lab.next, ROOT)];
  if (!before || !after || before === after) return [];
  const areJson = [before, after].map((root) => jsonOf(fromByteText(root)) !== undefined);
  if (areJson[0] !== areJson[1]) return [];
  const changes = areJson[0] ? jsonChanges(before, after) : borshChanges(before, after, survey.prefixes);
  const pairsOf = (kind: string): Pair[] =>
    interleave(
      studies
        .filter(
          (study) => study.kind === kind && study.presence === "both" && study.method !== initCall?.method,
        )
        .map(({ pairs }) => pairs),
    );

  const found: Difference[] = [];
  for (const { words, without, withNew, replaced, dropped } of changes.slice(0, MAX_CHANGES)) {
    if (without && (await findUse(context, pairsOf("view"), without))) continue;
    const calls = pairsOf("call");
    const shown = without ? await findUse(context, calls.filter(goesOtherwise), without) : undefined;
    if (shown) {
      const predicate = `depends on a stored value that is lost: the migration ${words}.`;
      found.push(differenceOf("warning", "stored-data", "reset", shown, predicate));
      continue;
    }
    // It was converted, as to another unit, if the new value would mislead the old code and not the new.
    const agreeing = calls.filter(({ old, next }) => seen(old) === seen(next));
    if (withNew && (await findUse(context, agreeing, withNew))) continue;
    // A field that goes altogether may live on in another form.
    const matters = !dropped && (replaced || (without !== null && (await findUse(context, calls, without))));
    const summary = `In STATE, the migration ${words}${matters ? ", and no view shows that value" : ""}.`;
    found.push({
      topic: "stored-data",
      level: matters ? "warning" : "note",
      kind: "reset",
      method: null,
      summary,
      example: null,
    });
  }
  return found;
}
