import { bytesEqual } from "@/lib/near/bytes";
import { showKey } from "./byte-text";
import type { Context } from "./context";
import { differenceOf } from "./example";
import { lostRecord } from "./failures";
import { showChange } from "./leaves";
import { findLoss } from "./lost-data";
import type { Difference } from "./model";
import type { Pair, Study } from "./study";
import { foundBy } from "./trial";

/** Telling a constant from stored data takes many calls. */
const MAX_CONSTANTS = 2;

/** Calls that succeed on both sides, and answer otherwise. */
export async function findOtherAnswers({ lab }: Context, { kind, pairs }: Study): Promise<Difference | null> {
  const topic = kind === "view" ? "views" : "calls";
  const weight = ({ old }: Pair): number =>
    (foundBy(old).length > 0 ? 0 : 1e6) + old.call.args.length + old.value.length;
  const differing = pairs
    .filter(
      ({ old, next }) => old.status === "ok" && next.status === "ok" && !bytesEqual(old.value, next.value),
    )
    .sort((a, b) => weight(a) - weight(b));
  const notes: Difference[] = [];
  for (const pair of differing) {
    if (notes.length >= MAX_CONSTANTS) break;
    const loss = await findLoss(lab, lab.old, pair.old, pair.next);
    if (!loss) continue;
    const gives = `gives ${showChange(loss.change)}`;
    const key = lostRecord(pair);
    if (!loss.stored)
      notes.push(
        differenceOf(
          "note",
          topic,
          "constant",
          pair,
          `${gives}, which is a version or a constant of the code.`,
        ),
      );
    else if (key === undefined) return differenceOf("warning", topic, "other-data", pair, `${gives}.`);
    else
      return differenceOf(
        "warning",
        "stored-data",
        "not-found",
        pair,
        `no longer finds the record ${showKey(key)}, and ${gives}.`,
      );
  }
  const [extended] = differing;
  const note =
    extended &&
    differenceOf("note", topic, "extended", extended, "keeps every value, and adds or renames fields.");
  return notes[0] ?? note ?? null;
}
