import type { Rehearsal } from "@/lib/review/rehearsal/model";
import { type Result, skipped } from "./result";

/** For a check that takes a rehearsal which ran to its end. */
export function unrehearsed(
  question: string,
  rehearsal: Exclude<Rehearsal, { status: "succeeded" }>,
): Result {
  if (rehearsal.status === "failed") return skipped(question, "The rehearsal failed before it could tell.");
  return skipped(question, `No rehearsal was done. ${rehearsal.reason}`);
}
