import { bytesEqual } from "@/lib/near/bytes";
import { revealLine } from "@/lib/near/text";
import type { ViewChange, ViewComparison } from "@/lib/review/rehearsal/model";
import { exampleOf } from "./example";
import { lostValues } from "./leaves";
import type { Pair } from "./study";

const WORST_FIRST: ViewChange[] = [
  "broken",
  "removed",
  "changed",
  "unknown",
  "failing",
  "extended",
  "new",
  "same",
];

export function changeOf({ old, next }: Pair): ViewChange {
  if (old.status === "unknown" || next.status === "unknown") return "unknown";
  if (old.status !== "ok") return next.status === "ok" ? "new" : "failing";
  if (next.status !== "ok") return next.status === "absent" ? "removed" : "broken";
  if (bytesEqual(old.value, next.value)) return "same";
  return lostValues(old.value, next.value).length === 0 ? "extended" : "changed";
}

/** The reviewer's views and those that answer without arguments, side by side. */
export function viewTable(asked: Pair[], automatic: Pair[]): ViewComparison[] {
  const answers = ({ old, next }: Pair): boolean =>
    [old, next].some(({ status, value }) => status === "ok" && value.length > 0);
  const isAsked = ({ old }: Pair): boolean =>
    asked.some(({ old: { call } }) => call.method === old.call.method && call.args === "{}");
  return [...asked, ...automatic.filter((pair) => answers(pair) && !isAsked(pair))]
    .map((pair, index): ViewComparison => {
      const { call, before, after, diff } = exampleOf(pair, "");
      const method = revealLine(call.method, 256);
      return {
        method,
        args: call.args,
        automatic: index >= asked.length,
        change: changeOf(pair),
        before,
        after,
        diff,
      };
    })
    .sort((a, b) => WORST_FIRST.indexOf(a.change) - WORST_FIRST.indexOf(b.change));
}
