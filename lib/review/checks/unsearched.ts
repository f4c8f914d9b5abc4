import { formatCount } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { type Result, skipped } from "./result";

/** For a question that the history could not answer. */
export function unsearched(question: string, why: string): Result {
  return skipped(question, `${why} Compare the checksums with your own records.`);
}

/** For a search of the history that found nothing: that is a pass only if all of it was searched. */
export function unlessUnsearched({ history, adapter }: Evidence, question: string, passed: Result): Result {
  // An interface that keeps none is told of once, and not as a gap of each review.
  if (!adapter.capabilities.history) return null;
  if (!history.ok) return unsearched(question, history.why);
  if (history.value.complete) return passed;
  const searched = formatCount(history.value.entries.length, "record");
  return unsearched(
    question,
    `It is not in the newest ${searched} of the history, and older ones were not read.`,
  );
}
