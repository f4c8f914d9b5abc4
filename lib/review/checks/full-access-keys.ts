import { formatCount } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { pass, type Result, skipped, warning } from "./result";

export function checkFullAccessKeys({ keys }: Evidence): Result {
  if (!keys.ok) return skipped("the account has full-access keys", keys.why);
  const full = keys.value.filter(({ permission }) => permission === "full").map(({ publicKey }) => publicKey);
  if (full.length === 0)
    return pass("The account has no full-access key", "Only its own code can change it.");
  return warning(
    `The account has ${formatCount(full.length, "full-access key")}`,
    `Whoever holds one can deploy anything at once, which bypasses all of this. Remove ${listNames(full)} once upgrades are known to work.`,
  );
}
