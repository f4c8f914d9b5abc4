import type { InitCall } from "./records";
import { loadedStateBytes } from "./storage";

/** The most that a transaction can attach, from protocol 83 on. */
export const MAX_GAS = 1_000_000_000_000_000n;

// The fixed amounts cover a state of this size, which keeps `accept_gas` still while ordinary votes come in.
const ORDINARY_STATE_BYTES = 4096;

/** What each of an accept's three calls pays to parse and write a state swollen by arguments or reasons. */
function largeStateGas(): bigint {
  return 500_000_000n * BigInt(Math.max(0, loadedStateBytes() - ORDINARY_STATE_BYTES));
}

export function settleGas(): bigint {
  return 10_000_000_000_000n + largeStateGas();
}

/** The call that closes the proposal: loading the code, starting the engine, and removing the staged copy. */
export function finishGas(size: number): bigint {
  return 15_000_000_000_000n + 17_000_000n * BigInt(size) + largeStateGas();
}

/** The accepting receipt, which reads the staged code and pays for its deploy, and every call that it makes. */
export function acceptGas(size: number, initCall: InitCall | null): bigint {
  const ownGas = 15_000_000_000_000n + 88_000_000n * BigInt(size) + largeStateGas();
  return ownGas + BigInt(initCall?.gas ?? 0) + finishGas(size) + settleGas();
}
