import type { Evidence } from "@/lib/review/evidence";
import { count } from "@/lib/review/wording";
import { type Result, skipped } from "./result";

/** For a search of the history that found nothing: that is a pass only if all of it was searched. */
export function unlessUnsearched({ history }: Evidence, question: string, passed: Result): Result {
  const advice = "Look in your own records.";
  if (!history.ok) return skipped(question, `${history.why} ${advice}`);
  if (history.value.complete) return passed;
  const searched = count(history.value.entries.length, "record");
  return skipped(
    question,
    `It is not in the newest ${searched} of the history, and older ones were not read. ${advice}`,
  );
}
