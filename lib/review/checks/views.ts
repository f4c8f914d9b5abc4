import { formatCount } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import type { ViewChange } from "@/lib/review/rehearsal/model";
import { listNames } from "@/lib/review/wording";
import { note, pass, type Result, skipped, warning } from "./result";
import { unrehearsed } from "./unrehearsed";

const QUESTION = "the views still answer";

export function checkViews({ rehearsal }: Evidence): Result {
  if (rehearsal.status !== "succeeded") return unrehearsed(QUESTION, rehearsal);
  const named = (...changes: ViewChange[]): string[] =>
    rehearsal.views.filter(({ change }) => changes.includes(change)).map(({ method }) => method);

  const broken = named("broken");
  const unknown = named("unknown");
  const differing = named("changed", "removed");
  const kept = named("same", "extended");
  if (broken.length > 0) {
    return warning(
      `The upgrade breaks ${formatCount(broken.length, "view")}`,
      `${listNames(broken)} answered before it, and not after. A missing or faulty migration looks like this.`,
    );
  }
  if (unknown.length > 0)
    return skipped(QUESTION, `${listNames(unknown)} could not be run. See the rehearsal for why.`);
  if (differing.length > 0) {
    return note(
      `The upgrade changes ${formatCount(differing.length, "view")}`,
      `Check in the rehearsal that the differences in ${listNames(differing)} are meant.`,
    );
  }
  if (kept.length > 0) {
    const extended = named("extended");
    const gained = extended.length > 0 ? ` There are new fields in ${listNames(extended)}.` : "";
    return pass("The views keep their data", `Every value of ${listNames(kept)} is preserved.${gained}`);
  }
  return skipped(QUESTION, "No view answers without arguments. Add one that reads the contract's data.");
}
