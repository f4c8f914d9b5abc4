import type { Evidence } from "@/lib/review/evidence";
import { NOT_CHECKED } from "@/lib/review/merge-skipped";
import type { Finding, Level } from "@/lib/review/model";

/** Null where the check does not apply, as that of a transaction's size to code that is already staged. */
export type Result = Omit<Finding, "id"> | null;

export type Check = (evidence: Evidence) => Result;

function at(level: Level): (title: string, detail: string) => NonNullable<Result> {
  return (title, detail) => ({ level, title, detail });
}

export const pass = at("pass");
export const note = at("note");
export const warning = at("warning");
export const blocker = at("blocker");

/** `question` completes "Not checked: whether …". */
export function skipped(question: string, why: string): Result {
  return { level: "skipped", title: `${NOT_CHECKED}whether ${question}`, detail: why };
}
