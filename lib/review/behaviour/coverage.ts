import { revealLine } from "@/lib/near/text";
import { SETS_UP } from "./access";
import type { ByteText } from "./byte-text";
import type { Context } from "./context";
import type { Coverage, GroupCoverage, MethodCoverage } from "./model";
import { groupOf } from "./sample-state";
import type { Study } from "./study";
import { crashed } from "./trial";

const MAX_GROUPS = 60;

function methodCoverage({ method, kind, presence, pairs }: Study): MethodCoverage {
  const name = revealLine(method, 256);
  if (presence !== "both") return { name, kind, status: presence };
  if (pairs.some(({ old }) => old.status === "ok")) return { name, kind, status: "compared" };
  const setsUp =
    SETS_UP.test(method) || pairs.some(({ old }) => /already.*initiali/i.test(old.failure?.message ?? ""));
  if (setsUp && pairs.length > 0) return { name, kind, status: "shut" };
  return { name, kind, status: pairs.length > 0 ? "refused" : "not-run" };
}

/** `written` are the keys that the upgrade wrote. The groups are those of the state after it. */
export function coverageOf({ lab, survey, studies }: Context, written: ByteText[]): Coverage {
  const pairs = studies.flatMap((study) => study.pairs);
  const read = new Set(pairs.flatMap(({ next }) => (crashed(next) ? [] : [...next.reads.keys()])));
  const groups = new Map<string, GroupCoverage>();
  for (const key of [...new Set([...survey.sample.keys, ...written, ...read])].sort()) {
    if (typeof lab.peek(lab.next, key) !== "string") continue;
    const named = groupOf(key, survey.prefixes);
    const name = groups.has(named) || groups.size < MAX_GROUPS ? named : "other keys";
    const group = groups.get(name) ?? { name, sampled: 0, read: 0 };
    groups.set(name, { name, sampled: group.sampled + 1, read: group.read + Number(read.has(key)) });
  }
  return {
    methods: studies.map(methodCoverage).sort((a, b) => (a.name < b.name ? -1 : 1)),
    groups: [...groups.values()],
    wholeState: survey.sample.whole,
    calls: pairs.length,
    interrupted: lab.interrupted(),
  };
}
