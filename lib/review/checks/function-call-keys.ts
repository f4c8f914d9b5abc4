import { formatCount } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { listNames } from "@/lib/review/wording";
import { pass, type Result, skipped, warning } from "./result";

/** A key for another receiver cannot reach this contract, so only those for the account itself count. */
export function checkFunctionCallKeys({ keys, contract }: Evidence): Result {
  if (!keys.ok) return skipped("a function-call key can call the contract as itself", keys.why);
  const own = keys.value.flatMap(({ publicKey, permission }) =>
    permission !== "full" && permission.receiverId === contract.accountId ? { publicKey, ...permission } : [],
  );
  if (own.length === 0) {
    return pass(
      "No function-call key calls the contract as itself",
      "None on its account is for its own methods.",
    );
  }
  const methods = own.some(({ methodNames }) => methodNames.length === 0)
    ? "any method"
    : listNames([...new Set(own.flatMap(({ methodNames }) => methodNames))]);
  return warning(
    `${formatCount(own.length, "function-call key")} can call the contract as itself`,
    `Whoever holds one can call ${methods}, and passes a check that a method is private, such as a migration or a callback. Remove ${listNames(own.map(({ publicKey }) => publicKey))} unless the contract is meant to be used so.`,
  );
}
