import { revealLine } from "@/lib/near/text";
import { nsToDate } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { pass, type Result, warning } from "./result";
import { unlessUnsearched } from "./unsearched";

const ADVICE = "Old code may not read today's state, and it brings back what has been fixed since.";

/** False unless both start with a version number: NEP-330 also allows a commit hash. */
function isLower(version: string, than: string): boolean {
  const [a, b] = [version, than].map((text) => /^v?(\d+)\.(\d+)(?:\.(\d+))?/.exec(text)?.slice(1));
  if (!a || !b) return false;
  const differences = a.map((part, index) => Number(part ?? 0) - Number(b[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export function checkRollback(evidence: Evidence): Result {
  const { history, checksum, contract, candidate, deployed } = evidence;
  if (checksum === contract.account.checksum) return null;
  const entries = history.ok ? history.value.entries : [];
  const earlier = entries.find((entry) => entry.status === "deployed" && entry.checksum === checksum);
  if (earlier) {
    const day = nsToDate(earlier.closedAtNs).toISOString().slice(0, 10);
    return warning("This is a rollback", `Proposal ${earlier.id} deployed this code on ${day}. ${ADVICE}`);
  }
  // The first code of an account is in no history, since governance did not deploy it.
  const [next, live] = [candidate, deployed].map((binary) =>
    binary.ok ? binary.value.metadata?.version : null,
  );
  if (next && live && isLower(next, live)) {
    const versions = `It calls itself ${revealLine(next, 40)}, and the live code ${revealLine(live, 40)}.`;
    return warning("This looks like a rollback", `${versions} ${ADVICE}`);
  }
  const passed = pass("No sign of a rollback", "Governance has not deployed this code before.");
  return unlessUnsearched(evidence, "this code was live before", passed);
}
