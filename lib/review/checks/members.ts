import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { pass, type Result, skipped, warning } from "./result";

export function checkMembers({ missingMembers: missing }: Evidence): Result {
  if (!missing) return null;
  if (!missing.ok) return skipped("the policy's members have accounts", missing.why);
  if (missing.value.length === 0)
    return pass("The policy's members have accounts", "Each maintainer and owner was found on this network.");
  return warning(
    "The policy names a member who has no account",
    `There is no account ${listNames(missing.value)}. A misspelt owner cannot vote, and whoever creates that account gets the role. Correct the policy.`,
  );
}
