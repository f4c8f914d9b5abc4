import type { Evidence } from "@/lib/review/evidence";
import { pass, type Result, skipped, warning } from "./result";

export function checkAlreadyDeployed({ checksum, contract, deployed, initCall }: Evidence): Result {
  if (!deployed.ok && contract.account.globalContract)
    return skipped("this code is already live", deployed.why);
  const live = deployed.ok ? deployed.value.inspection.checksum : contract.account.checksum;
  if (live !== checksum)
    return pass("The code differs from what is live", "Their checksums are not the same.");
  const effect = initCall
    ? "Only the init call would have any effect."
    : "Deploying it would change nothing.";
  return warning("This code is already live", `${effect} Check that this is the new build.`);
}
