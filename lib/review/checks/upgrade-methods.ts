import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { blocker, note, pass, type Result, skipped, warning } from "./result";

export function checkUpgradeMethods(evidence: Evidence): Result {
  const { adapter, candidate, deployed, leavesGovernance, nextAdapter: next } = evidence;
  if (!adapter.capabilities.propose) return null;
  if (!candidate.ok) return skipped("the upgrade methods are kept", candidate.why);
  if (!deployed.ok) return skipped("the upgrade methods are kept", deployed.why);
  const { inspection } = candidate.value;
  const gone = adapter.methods.filter(
    (method) => deployed.value.inspection.methods.includes(method) && !inspection.methods.includes(method),
  );

  // Only an interface that can record a departure checks for its own methods in the new code.
  const insists = adapter.capabilities.leavesGovernance;
  const stays = next.interface === adapter.interface && (gone.length === 0 || !insists);
  if (stays && next.generation === adapter.generation && gone.length === 0) {
    return pass("The upgrade methods are kept", `The new code has the ${adapter.label} interface.`);
  }
  if (stays || (next.capabilities.propose && !insists)) {
    return note(
      "The upgrade interface changes",
      `The new code has the ${[next.label, next.generation ?? []].flat().join(" ")} interface${gone.length > 0 ? `, without ${listNames(gone)}` : ""}. Update any script that upgrades this contract.`,
    );
  }

  const lacks = gone.length > 0 ? `lacks ${listNames(gone)}` : `does not answer as ${adapter.label} does`;
  const title = "The upgrade methods are gone";
  if (leavesGovernance)
    return warning(title, `The new code ${lacks}, as expected of code that leaves governance.`);
  const advice = insists
    ? "Propose code that has them, or propose it as leaving governance."
    : "Check that this is the right file.";
  return {
    ...blocker(title, `The new code ${lacks}, so it could not be upgraded this way again. ${advice}`),
    unlessLeaving: true,
  };
}
