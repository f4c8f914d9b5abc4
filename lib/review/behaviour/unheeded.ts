import { showKey } from "./byte-text";
import type { Context } from "./context";
import { differenceOf, saying } from "./example";
import type { Difference } from "./model";
import type { Pair } from "./study";
import { foundBy, withRecords } from "./trial";

/**
 * For a call that is no longer refused: whether a record used to stop it, such as an entry of a blocklist or a
 * name that is taken, and the new code passes that record over or writes on it.
 */
export async function findUnheeded({ lab }: Context, pair: Pair): Promise<Difference | null> {
  const { old, next } = pair;
  const key = foundBy(old).at(-1);
  if (key === undefined) return null;
  const without = await lab.run(withRecords(lab.old, [{ key, after: null }]), old.call, { fetches: 2 });
  if (without.status !== "ok") return null;
  const refusal = `The old code said ${saying(old)}.`;
  if (!next.reads.has(key))
    return differenceOf(
      "warning",
      "stored-data",
      "not-found",
      pair,
      `no longer looks at the record ${showKey(key)}. ${refusal}`,
    );

  // A limit that was raised depends on the record's value. That the record exists does not.
  const fresh = without.writes.find((write) => write.key === key);
  if (!fresh || !next.writes.some((write) => write.key === key)) return null;
  const again = await lab.run(withRecords(lab.old, [fresh]), old.call);
  return again.failure?.message === old.failure?.message
    ? differenceOf(
        "warning",
        "calls",
        "overwrites",
        pair,
        `now overwrites the record ${showKey(key)}. ${refusal}`,
      )
    : null;
}
