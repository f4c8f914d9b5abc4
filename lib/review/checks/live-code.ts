import { changedOutsideGovernance } from "@/lib/governance/state";
import type { Evidence } from "@/lib/review/evidence";
import { note, pass, type Result, warning } from "./result";

export function checkLiveCode({ contract, adapter }: Evidence): Result {
  if (!adapter.capabilities.propose) return null;
  if (changedOutsideGovernance(contract)) {
    return warning(
      "The live code is not what governance last deployed",
      `Governance deployed ${contract.lastDeployedChecksum}, and something else has replaced it, probably a full-access key. Find out who did before you go on.`,
    );
  }
  if (contract.lastDeployedChecksum !== null) {
    return pass(
      "The live code is what governance last deployed",
      "Its checksum is that of the last deploy in the history.",
    );
  }
  if (!adapter.capabilities.history) return null;
  return note(
    "This is the first upgrade through governance",
    "The history cannot vouch for the live code. Compare its code hash with your last release.",
  );
}
