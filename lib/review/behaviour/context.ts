import type { InitCall } from "@/lib/governance/model";
import type { Lab } from "./lab";
import type { Pair, Study } from "./study";
import type { Survey } from "./survey";
import { ROOT, type Write } from "./trial";
import { interleave } from "./values";

const MAX_WITNESSES = 40;

/** What the rules go by. */
export interface Context {
  lab: Lab;
  survey: Survey;
  studies: Study[];
  initCall: InitCall | null;
}

/** View calls that answer on both sides and read what was written: they can tell what a call has done. */
export function witnessesOf({ studies }: Context, writes: Write[]): Pair[] {
  const keys = writes.map(({ key }) => key);
  const reads = ({ old, next }: Pair, key: string): boolean => old.reads.has(key) || next.reads.has(key);
  const views = studies
    .filter(({ kind }) => kind === "view")
    .map(({ pairs }) => pairs.filter(({ old, next }) => old.status === "ok" && next.status === "ok"));
  const ofRecords = views.map((pairs) =>
    pairs.filter((pair) => keys.some((key) => key !== ROOT && reads(pair, key))),
  );
  const ofRoot = keys.includes(ROOT) ? views.flatMap((pairs) => pairs.slice(0, 1)) : [];
  return [
    ...new Set([...interleave(ofRecords).slice(0, MAX_WITNESSES), ...ofRoot.slice(0, 2 * MAX_WITNESSES)]),
  ];
}
