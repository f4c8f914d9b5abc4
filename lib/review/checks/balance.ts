import { formatNear, ONE_NEAR } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { findHeadroom } from "@/lib/review/headroom";
import { blocker, note, pass, type Result, skipped } from "./result";

const CENT = ONE_NEAR / 100n;

export function checkBalance(evidence: Evidence): Result {
  const { contract, rehearsal, proposal } = evidence;
  const headroom = findHeadroom(evidence);
  if (!headroom)
    return skipped("the balance covers the storage", "The size of the old or the new code is not known.");
  if (headroom.amount < 0n || (rehearsal.status === "failed" && rehearsal.cause === "balance")) {
    // One to two cents over, for the votes that are yet to be stored.
    const shortfall = ((headroom.amount < 0n ? -headroom.amount : 0n) / CENT + 2n) * CENT;
    const needs =
      proposal || evidence.routed ? "the new code and its state" : "the staged copy and the new code";
    const detail = `${contract.accountId} needs ${formatNear(shortfall)} more to store ${needs}. Top it up.`;
    return { ...blocker("The balance will not cover the storage", detail), shortfall };
  }
  const left = `At least ${formatNear(headroom.amount, { digits: 2 })} stays free throughout.`;
  if (headroom.measured) return pass("The balance covers the storage", left);
  return note(
    "The balance covers the code",
    `${left} That leaves out whatever a migration writes, so keep some spare.`,
  );
}
