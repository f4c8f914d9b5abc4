import { AirlockError } from "@/lib/near/error";
import { formatNumber } from "@/lib/near/units";
import type { PrepareError } from "./model";

/** A reason for which NEAR would not run a module. */
export class Refusal extends AirlockError {
  readonly reason: PrepareError;

  constructor(reason: PrepareError, message: string, hint: string) {
    super("NOT_RUNNABLE", `${message} (${reason}).`, { hint });
    this.reason = reason;
  }
}

export function malformed(what: string): Refusal {
  return new Refusal(
    "Deserialization",
    `It is not valid WebAssembly: ${what}`,
    "Build or download the file again.",
  );
}

export function unsupported(feature: string): Refusal {
  return new Refusal(
    "Deserialization",
    `It uses ${feature}, which NEAR does not run`,
    "Build it with cargo-near, or turn that WebAssembly feature off in the compiler.",
  );
}

/** Refuses a count over its limit. A limit that the network does not set is no limit. */
export function limit(reason: PrepareError, count: number, max: number | undefined, what: string): void {
  if (max === undefined || count <= max) return;
  throw new Refusal(
    reason,
    `It has more ${what} than the ${formatNumber(max)} that NEAR allows`,
    "Build it in release mode and run wasm-opt on it, or split the code up.",
  );
}
