import { type ByteText, lengthPrefixed, showKey } from "./byte-text";
import type { Context } from "./context";
import { differenceOf } from "./example";
import type { Difference } from "./model";
import { prefixesIn } from "./sample-state";
import { ROOT, type Trial, withRecords } from "./trial";
import { interleave } from "./values";

const MAX_REPLAYS = 50;

function count(root: ByteText, prefix: ByteText): number {
  if (root.startsWith("{")) return root.split(`refix":${JSON.stringify(prefix)}`).length - 1;
  return lengthPrefixed(root).filter(({ content }) => content === prefix).length;
}

/** How many of a root's collections have this prefix. In Borsh, one counts if changing it moves a call's reads. */
async function holdersOf(
  { lab }: Context,
  root: ByteText,
  prefix: ByteText,
  trials: Trial[],
): Promise<number> {
  if (root.startsWith("{")) return count(root, prefix);
  let holders = 0;
  for (const { at } of lengthPrefixed(root).filter(({ content }) => content === prefix)) {
    const side = withRecords(lab.next, [
      { key: ROOT, after: `${root.slice(0, at)}\xfe${root.slice(at + 1)}` },
    ]);
    for (const { call } of trials.slice(0, MAX_REPLAYS)) {
      const { reads, wanted } = await lab.run(side, call);
      if (![...reads.keys(), wanted ?? ""].some((key) => key.startsWith(`\xfe${prefix.slice(1)}`))) continue;
      holders++;
      break;
    }
  }
  return holders;
}

/** Two collections under one prefix overwrite each other, even where their records decode as each other's. */
export async function findSharedPrefix(context: Context): Promise<Difference | null> {
  const { lab, studies } = context;
  const before = lab.peek(lab.old, ROOT) ?? "";
  const pairs = interleave(
    studies
      .toSorted((a, b) => Number(b.presence === "new") - Number(a.presence === "new"))
      .map((study) => study.pairs),
  );
  // A JavaScript class stores a new field only when a call next saves it.
  const saved = pairs.flatMap(({ next }) =>
    next.writes.filter(({ key, after }) => key === ROOT && after?.startsWith("{")),
  );
  const root = saved[0]?.after ?? lab.peek(lab.next, ROOT) ?? "";

  for (const prefix of prefixesIn(root).filter(
    (each) => count(root, each) > Math.max(1, count(before, each)),
  )) {
    const using = pairs.filter(({ next }) =>
      [...next.reads.keys()].some((key) => key !== ROOT && key.startsWith(prefix)),
    );
    const holders = await holdersOf(
      context,
      root,
      prefix,
      using.map(({ next }) => next),
    );
    if (using[0] && holders > 1)
      return differenceOf(
        "warning",
        "stored-data",
        "shared-prefix",
        using[0],
        `works under the prefix ${showKey(prefix)}, which two collections now share.`,
      );
  }
  return null;
}
