import type { Evidence } from "@/lib/review/evidence";
import { type Result, warning } from "./result";

export function checkLeavesGovernance({ leavesGovernance, keys }: Evidence): Result {
  if (!leavesGovernance) return null;
  const keyless = keys.ok && !keys.value.some(({ permission }) => permission === "full");
  return warning(
    "This upgrade leaves governance",
    `Afterwards the present owners and cooldown no longer guard the contract.${keyless ? " The account has no full-access key either, so only what the new code itself allows can ever change it." : ""} Make sure that this is meant.`,
  );
}
