import { formatGas } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result, warning } from "./result";
import { unrehearsed } from "./unrehearsed";

export function checkGas({ rehearsal, initCall, config }: Evidence): Result {
  const most = BigInt(config.wasm_config.limit_config.max_total_prepaid_gas);
  const title = "Gas will not suffice";
  if (initCall && initCall.gas >= most) {
    return blocker(
      title,
      `The init call asks for ${formatGas(initCall.gas)}, and a whole transaction has at most ${formatGas(most)}. Give it less.`,
    );
  }
  if (rehearsal.status === "failed" && rehearsal.cause === "gas") {
    if (rehearsal.step === "propose")
      return blocker(title, "Staging this code runs out of gas. Make the code smaller.");
    const advice = initCall
      ? `The init call has ${formatGas(initCall.gas)} of its own. Give it more, or migrate in several calls.`
      : rehearsal.route
        ? "The migration does more work than the gas that its route gives it allows."
        : "The new code does too much work as it is deployed.";
    return blocker(title, `It runs out however much is attached. ${advice}`);
  }
  if (rehearsal.status !== "succeeded") return unrehearsed("gas will suffice", rehearsal);

  const { gasBurnt, suggestedGas } = rehearsal;
  const burns = `The rehearsal burnt ${formatGas(gasBurnt)}.`;
  if (rehearsal.gasIsTight) {
    return warning(
      "Gas may not suffice on a large network",
      `${burns} Each storage write costs more in a large shard, and at four times the trie nodes it runs out. Give the init call more gas.`,
    );
  }
  if (suggestedGas === null) return pass("Gas will suffice", burns);
  if (suggestedGas < most)
    return pass(
      "Gas will suffice",
      `${burns} Attach ${formatGas(suggestedGas)} to the ${rehearsal.route ? "transaction" : "accept"}.`,
    );
  return warning(
    "Gas is close to NEAR's limit",
    `${burns} It needs nearly all of the ${formatGas(most)} that a transaction can have, so it may fail if the state grows. Review again just before accepting.`,
  );
}
