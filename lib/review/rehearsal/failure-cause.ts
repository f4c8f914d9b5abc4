import { field } from "@/lib/near/field";
import type { Simulation } from "@/lib/vm/simulate";
import type { FailedRehearsal } from "./model";

/** Read from the runtime's own error, which no panic can imitate. */
export function failureCause({ executions, outcome }: Simulation): FailedRehearsal["cause"] {
  const [error] = executions.flatMap(({ status }) => (status.kind === "failure" ? [status.error] : []));
  if (error === undefined) return outcome.failure?.includes("TotalPrepaidGasExceeded") ? "gas" : "other";
  if (field(error, "ActionError", "kind", "LackBalanceForState")) return "balance";
  const message = field(error, "ActionError", "kind", "FunctionCallError", "ExecutionError");
  return /^Exceeded the (prepaid|maximum amount of) gas/.test(String(message)) ? "gas" : "other";
}
