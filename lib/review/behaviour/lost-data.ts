import type { ByteText } from "./byte-text";
import type { Lab } from "./lab";
import { isLonger, isVersion, type LeafChange, leavesOf, lostValues } from "./leaves";
import { foundBy, ROOT, type Side, type Trial, withRecords } from "./trial";

const MAX_VARIATIONS = 600;
const JSON_VALUE = /"(?:[^"\\]|\\.)*"(:?)|-?\d+|true|false/g;

/** The record with one value changed at a time, each still decoding if it can. */
function variationsOf(record: ByteText): (() => ByteText)[] {
  const spliced = (at: number, length: number, text: string) => () =>
    record.slice(0, at) + text + record.slice(at + length);
  if (!record.startsWith("{"))
    return [...record].map((byte, at) => spliced(at, 1, String.fromCharCode(byte.charCodeAt(0) ^ 1)));
  return [...record.matchAll(JSON_VALUE)].flatMap(({ 0: token, 1: colon, index }) => {
    if (colon) return [];
    const other =
      { true: "false", false: "true" }[token] ??
      (token[0] === '"' ? `"7${token.slice(1)}` : `7${token.replace("-", "")}007`);
    return spliced(index, token.length, other);
  });
}

/** Whether any of these parts of an answer comes from storage, and is not a constant of the code. */
async function isStored(lab: Lab, side: Side, trial: Trial, changes: LeafChange[]): Promise<boolean> {
  const root = trial.reads.get(ROOT);
  if (foundBy(trial).length > 0) return true;
  if (!root) return false;
  const variations = variationsOf(root);
  for (const vary of variations.slice(0, MAX_VARIATIONS)) {
    const varied = await lab.run(withRecords(side, [{ key: ROOT, after: vary() }]), trial.call);
    const leaves = varied.status === "ok" ? leavesOf(varied.value) : null;
    if (leaves && changes.some(({ path, before }) => leaves.get(path) !== before)) return true;
  }
  return variations.length > MAX_VARIATIONS;
}

export interface Loss {
  change: LeafChange;
  /** False for a constant or a version. */
  stored: boolean;
}

/** What the second answer lacks of the first, which `side` gave. Null if it keeps every value. */
export async function findLoss(lab: Lab, side: Side, before: Trial, after: Trial): Promise<Loss | null> {
  const lost = lostValues(before.value, after.value);
  const data = lost.filter((change) => !isVersion(change, before.call.method));
  // A list that only grew at its end may be a tuple with one more member.
  const telling = data.filter((change) => !isLonger(change));
  const suspects = telling.length > 0 || foundBy(before).length > 0 ? telling : data;
  const [change = lost[0]] = suspects;
  return change
    ? { change, stored: suspects.length > 0 && (await isStored(lab, side, before, suspects)) }
    : null;
}
