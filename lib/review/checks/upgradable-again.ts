import { ADAPTERS } from "@/lib/governance/adapters";
import type { Evidence } from "@/lib/review/evidence";
import { blocker, note, pass, type Result, skipped, warning } from "./result";
import { unrehearsed } from "./unrehearsed";

const QUESTION = "it can be upgraded again";

/** The new code has an upgrade interface, or its init call sets one up although the methods were left out. */
function movesUnderGovernance({ nextAdapter, rehearsal }: Evidence): boolean {
  const added = rehearsal.status === "succeeded" ? rehearsal.effects.records.listed : [];
  return (
    nextAdapter.capabilities.propose ||
    added.some(
      ({ key, change }) =>
        change === "added" && ADAPTERS.some(({ storage }) => storage && key.startsWith(storage.prefix)),
    )
  );
}

export function checkUpgradableAgain(evidence: Evidence): Result {
  const { rehearsal, adapter, nextAdapter, leavesGovernance } = evidence;
  const route = rehearsal.status === "not-done" ? null : rehearsal.route;
  // A key and a publisher can do it again whatever the code is.
  const byItsCode = route !== null && route.id !== "key" && route.id !== "publisher";
  if (!adapter.capabilities.propose && !byItsCode && !movesUnderGovernance(evidence)) return null;
  if (rehearsal.status !== "succeeded") return unrehearsed(QUESTION, rehearsal);
  const { proof } = rehearsal;
  if (proof.status === "proven") {
    const alone = byItsCode && proof.accepterIds.every((id) => id === proof.proposerId);
    const signers = alone
      ? `${proof.proposerId} deployed a second upgrade.`
      : `${proof.proposerId} proposed a second upgrade, and ${proof.accepterIds.join(", ")} deployed it.`;
    return pass("It can be upgraded again", `On the upgraded copy, ${signers}`);
  }
  if (proof.status === "unknown") {
    if (!leavesGovernance) return skipped(QUESTION, proof.reason);
    return note(
      "No further upgrade could be tried",
      `${proof.reason} Check the new code's own way to upgrade.`,
    );
  }
  const title = "It could not be upgraded again";
  if (leavesGovernance)
    return warning(title, `${proof.reason} Check the new code's own way to upgrade, if it has one.`);
  const advice = nextAdapter.capabilities.propose
    ? "Check for a missing or faulty migration."
    : byItsCode
      ? "Keep a way to upgrade in the new code, and check that the migration keeps who may use it."
      : "Use code that has one.";
  return {
    ...blocker(
      title,
      `A second upgrade failed on the upgraded copy, so this one would lock the owners out. ${proof.reason} ${advice}`,
    ),
    unlessLeaving: true,
  };
}
