import { findOpenings, findRerun } from "./access";
import { findOtherAnswers } from "./answers";
import type { Context } from "./context";
import { findOtherEffects } from "./effects";
import { differenceOf } from "./example";
import { findFailures } from "./failures";
import type { Difference } from "./model";
import { findIntrusions } from "./new-methods";
import { findLostFields } from "./root-record";
import { findOtherSequels } from "./sequels";
import { findSharedPrefix } from "./shared-prefix";
import type { Study } from "./study";
import { findUnsetFields } from "./unset-fields";

type Rule = (context: Context, study: Study) => Promise<Difference | null> | Difference | null;

const findRemoval: Rule = (_context, { kind, pairs }) => {
  const pair = pairs.find(({ old }) => old.status === "ok") ?? pairs[0];
  return pair ? differenceOf("note", kind === "view" ? "views" : "calls", "removed", pair, "is gone.") : null;
};

const RULES: Record<Study["presence"], Rule[]> = {
  both: [findRerun, findOpenings, findFailures, findOtherAnswers, findOtherEffects, findOtherSequels],
  new: [findRerun, findIntrusions],
  removed: [findRemoval],
};

/** Each release has a migration of its own, so all that must stay the same is who may run it. */
function rulesFor({ initCall }: Context, { method, kind, presence }: Study): Rule[] {
  const migrates = kind === "call" && (method === initCall?.method || /^migrate$|_migrat/.test(method));
  return migrates && presence === "both" ? [findRerun, findOpenings] : RULES[presence];
}

/** At most one difference for each method and topic. Of the `governance` methods, only the guards are judged. */
export async function findDifferences(context: Context, governance: Study[]): Promise<Difference[]> {
  const found: (Difference | null)[] = [];
  for (const study of context.studies)
    for (const rule of rulesFor(context, study)) found.push(await rule(context, study));
  for (const study of governance) {
    const opening = await findOpenings(context, study);
    if (opening?.level === "warning") found.push(opening);
  }
  found.push(
    await findSharedPrefix(context),
    await findUnsetFields(context),
    ...(await findLostFields(context)),
  );

  // Among notes, a method that is gone or stricter breaks callers, and the rest does not.
  const rank = ({ level, kind }: Difference): number =>
    level === "warning" ? 0 : kind === "removed" || kind === "stricter" ? 1 : 2;
  const ranked = found.filter((each) => each !== null).sort((a, b) => rank(a) - rank(b));
  const isFirst = ({ method, topic }: Difference, index: number): boolean =>
    method === null ||
    ranked.findIndex((other) => other.method === method && other.topic === topic) === index;
  return ranked.filter(isFirst);
}
