import type { InitCall } from "./records";

/** The most that a transaction can attach, from protocol 83 on. */
export const MAX_GAS = 1_000_000_000_000_000n;

export const SETTLE_GAS = 12_000_000_000_000n;

/** The call that closes the proposal: loading the code, starting the engine, and removing the staged copy. */
export function finishGas(size: number): bigint {
  return 18_000_000_000_000n + 17_000_000n * BigInt(size);
}

/** The accepting receipt, which reads the staged code and pays for its deploy, and every call that it makes. */
export function acceptGas(size: number, initCall: InitCall | null): bigint {
  const ownGas = 20_000_000_000_000n + 88_000_000n * BigInt(size);
  return ownGas + BigInt(initCall?.gas ?? 0) + finishGas(size) + SETTLE_GAS;
}
