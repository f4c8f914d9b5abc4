import { revealLine } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import { note, pass, type Result, warning } from "./result";
import { unlessUnsearched } from "./unsearched";

export function checkRejectedBefore(evidence: Evidence): Result {
  const { history, checksum, adapter } = evidence;
  if (!adapter.capabilities.history) {
    return note(
      "This contract keeps no history of its upgrades",
      "So no review can tell whether this code was live or rejected before, or how the live code got there. Your own records can.",
    );
  }
  const entries = history.ok ? history.value.entries : [];
  const rejected = entries.find((entry) => entry.status === "rejected" && entry.checksum === checksum);
  if (!rejected) {
    const passed = pass(
      "This code was not rejected before",
      "No rejected proposal in the history has its checksum.",
    );
    return unlessUnsearched(evidence, "this code was rejected before", passed);
  }
  const reason = rejected.reason ? `: “${revealLine(rejected.reason)}”` : "";
  return warning(
    "This code was rejected before",
    `${revealLine(rejected.closedBy ?? "An owner")} rejected it as proposal ${rejected.id}${reason}. Find out what has changed since.`,
  );
}
