import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result } from "./result";
import { unrehearsed } from "./unrehearsed";

export function checkRehearsalOutcome({ rehearsal, initCall, candidate }: Evidence): Result {
  if (rehearsal.status === "not-done") return unrehearsed("the upgrade goes through", rehearsal);
  if (rehearsal.status === "succeeded") {
    return pass(
      "The upgrade went through in the rehearsal",
      "It ran on a copy of the contract's live state.",
    );
  }
  const { step, failure, cause, rolledBack, route, readsAsSuccess, signerId } = rehearsal;
  // The checks of gas and balance give these, with what to do.
  if (cause !== "other") return null;
  if (step === "propose") return blocker("The contract would refuse this proposal", `It says: “${failure}”`);
  if (route && route.id !== "key") {
    const stays = rolledBack ? "The old code would stay" : "The new code would stay all the same";
    const hidden = readsAsSuccess ? ", and the transaction would still read as a success" : "";
    return blocker(
      "The upgrade would fail",
      `Going through ${route.name} as ${signerId} ended with: “${failure}” ${stays}${hidden}.`,
    );
  }
  const canMigrate = !initCall && candidate.ok && candidate.value.inspection.methods.includes("migrate");
  const advice = canMigrate
    ? "The new code has a migrate method, and nothing calls it: name it as the init call."
    : "Fix the code or the init call.";
  const effect = rolledBack ? "The old code would stay." : "The new code would stay all the same.";
  return blocker("The upgrade would fail", `The rehearsal ended with: “${failure}” ${effect} ${advice}`);
}
