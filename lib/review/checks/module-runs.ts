import { problemText } from "@/lib/near/error";
import { revealText } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { blocker, note, pass, type Result, skipped, warning } from "./result";

export function checkModuleRuns({ candidate, configIsLive }: Evidence): Result {
  if (!candidate.ok) return skipped("NEAR would run this code", candidate.why);
  const { problems, unknownHostFunctions } = candidate.value.inspection;
  if (problems.length > 0) {
    return blocker("NEAR would not run this code", revealText(problems.map(problemText).join(" ")));
  }
  if (unknownHostFunctions.length > 0) {
    return warning(
      "The code imports host functions that are not known here",
      `Unless this network offers ${listNames(unknownHostFunctions)}, every call will fail, upgrades included. Try the code on a spare account first.`,
    );
  }
  if (configIsLive)
    return pass("NEAR would run this code", "It keeps this network's rules and limits for a module.");
  return note(
    "The code keeps protocol 86's limits",
    "The RPC node did not give this network's own limits and fees. Run the review again, or use another node.",
  );
}
