import { field } from "@/lib/near/field";
import type { Simulation } from "@/lib/vm/simulate";
import type { FailedRehearsal } from "./model";

/** Part of the runtime's own account of the first failure, which no panic can imitate. */
function errorField({ executions }: Simulation, ...path: string[]): unknown {
  const [error] = executions.flatMap(({ status }) => (status.kind === "failure" ? [status.error] : []));
  return field(error, "ActionError", "kind", ...path);
}

/** The yoctoNEAR that a receipt failed for want of, to pay for storage. */
export function lackedForStorage(simulation: Simulation): bigint | null {
  const amount = errorField(simulation, "LackBalanceForState", "amount");
  return typeof amount === "string" ? BigInt(amount) : null;
}

export function failureCause(simulation: Simulation): FailedRehearsal["cause"] {
  const { executions, outcome } = simulation;
  if (executions.length === 0) return outcome.failure?.includes("TotalPrepaidGasExceeded") ? "gas" : "other";
  if (lackedForStorage(simulation) !== null) return "balance";
  const message = errorField(simulation, "FunctionCallError", "ExecutionError");
  return /^Exceeded the (prepaid|maximum amount of) gas/.test(String(message)) ? "gas" : "other";
}
