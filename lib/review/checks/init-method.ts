import { revealLine } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result, skipped } from "./result";

export function checkInitMethod({ initCall, candidate }: Evidence): Result {
  if (!initCall) return null;
  if (!candidate.ok) return skipped("the init method exists", candidate.why);
  const method = revealLine(initCall.method);
  if (candidate.value.inspection.methods.includes(initCall.method)) {
    return pass("The init method exists", `The new code exports ${method}.`);
  }
  return blocker(
    "The init method is missing",
    `The new code does not export ${method}, so the deploy would be rolled back. Correct the name, or use a build that has it.`,
  );
}
