import type { MeterExports } from "./instrument-module";
import type { Stop, WasmTrap } from "./types";

// Engines tell traps apart only in prose. These cover V8's, SpiderMonkey's and JavaScriptCore's words.
const TRAPS: [RegExp, WasmTrap][] = [
  [/unreachable/i, "Unreachable"],
  [/out.of.bounds/i, "MemoryOutOfBounds"],
  [/signature|null/i, "IncorrectCallIndirectSignature"],
  [/zero|unrepresentable|overflow|conversion/i, "IllegalArithmetic"],
];

/** Names what ended a run, and throws again whatever was not the contract's doing. */
export function explainStop(error: unknown, meter: MeterExports): Stop {
  if (!(error instanceof WebAssembly.RuntimeError)) {
    // Optimised frames are larger, so the engine's stack can end before NEAR's. The answer must not depend on that.
    if (isStackExhausted(error)) return { kind: "stackLimit" };
    throw error;
  }
  // Debt comes first: nearcore would have stopped there, before whatever happened next.
  if (meter.gas.value < 0n) return { kind: "outOfGas" };
  if (meter.stack.value < 0n) return { kind: "stackLimit" };
  const trap = TRAPS.find(([words]) => words.test(error.message))?.[1] ?? "GenericTrap";
  const isEmptyEntry = trap === "IncorrectCallIndirectSignature" && !meter.table?.get(meter.lastIndex.value);
  return { kind: "trap", trap: isEmptyEntry ? "IndirectCallToNull" : trap };
}

function isStackExhausted(error: unknown): boolean {
  const isEngines = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
  return isEngines && /call stack|recursion/i.test(error.message);
}
