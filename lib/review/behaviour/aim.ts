import { isAccountId } from "@/lib/near/account-id";
import { type ByteText, toByteText } from "./byte-text";
import { type KeyPattern, type Marker, patternOf } from "./key-pattern";
import type { Lab } from "./lab";
import type { Survey } from "./survey";
import type { Trial } from "./trial";
import { interleave } from "./values";

const MAX_ALONE = 4;
const MAX_READS = 6;
const MAX_MATCHED = 48;
const PAGE = 8;

/** The slot of a call that holds its caller. */
export const CALLER = 0;

export interface Aiming {
  lab: Lab;
  survey: Survey;
  /** Makes the call with these values in their slots, and fetches nothing. */
  probe: (markers: Marker[]) => Promise<Trial>;
  mayFetch: () => boolean;
}

async function keysOf({ lab, survey, mayFetch }: Aiming, { prefix }: KeyPattern): Promise<ByteText[]> {
  const { sample, targets } = survey;
  const known = [...new Set([...targets, ...sample.keys].filter((key) => key.startsWith(prefix)))];
  if (known.length > 0 || sample.whole || sample.empty.has(prefix) || !mayFetch()) return known;
  const keys = (await lab.page(prefix, null, PAGE))?.records.map(({ key }) => toByteText(key)) ?? [];
  for (const key of keys) sample.keys.add(key);
  if (keys.length === 0) sample.empty.add(prefix);
  return keys;
}

/** Markers show how a key is made of a call, and so which values make a call read each stored key. */
export async function findAims(aiming: Aiming, markers: Marker[]): Promise<Marker[][]> {
  // One at a time too, since a marker in one place can end the call before the next is used.
  const alone = markers.length > 1 ? markers.slice(0, MAX_ALONE).map((marker) => [marker]) : [];
  const aims: Marker[][][] = [];
  for (const some of markers.length > 0 ? [markers, ...alone] : []) {
    const { reads, wanted } = await aiming.probe(some);
    for (const read of [...reads.keys(), ...(wanted === null ? [] : [wanted])].slice(0, MAX_READS)) {
      const pattern = patternOf(read, some);
      const keys = pattern ? await keysOf(aiming, pattern) : [];
      aims.push(keys.slice(0, MAX_MATCHED).map((key) => pattern?.match(key) ?? []));
    }
  }
  const isUsable = (aim: Marker[]): boolean =>
    aim.length > 0 && aim.every(({ slot, value }) => slot !== CALLER || isAccountId(String(value)));
  return [
    ...new Map(
      interleave(aims)
        .filter(isUsable)
        .map((aim) => [JSON.stringify(aim), aim]),
    ).values(),
  ];
}
