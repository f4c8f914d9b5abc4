import type { Abi } from "./abi";
import { type AbiChange, byMethod } from "./abi-wording";
import { type CallerChange, compareAbi } from "./compare-abi";
import type { Inspection } from "./inspect";

export interface Comparison {
  identical: boolean;
  /** In bytes; negative when the new code is smaller. */
  sizeChange: number;
  methodsAdded: string[];
  methodsRemoved: string[];
  hostFunctionsAdded: string[];
  hostFunctionsRemoved: string[];
  /** Worded to follow "can now". */
  powersAdded: string[];
  powersRemoved: string[];
  /** Null unless both embed an ABI. An ABI is its author's claim. */
  abiChanges: AbiChange[] | null;
  /** The same, once for each type or method, with what it does to existing callers. Absent where that is null. */
  callerChanges?: CallerChange[];
}

export function compareWasm(
  before: Inspection,
  after: Inspection,
  abis?: { before: Abi | null; after: Abi | null },
): Comparison {
  const callerChanges = abis?.before && abis.after ? compareAbi(abis.before, abis.after) : undefined;
  return {
    identical: before.checksum === after.checksum,
    sizeChange: after.size - before.size,
    methodsAdded: without(after.methods, before.methods),
    methodsRemoved: without(before.methods, after.methods),
    hostFunctionsAdded: without(after.hostFunctions, before.hostFunctions),
    hostFunctionsRemoved: without(before.hostFunctions, after.hostFunctions),
    powersAdded: without(after.powers, before.powers),
    powersRemoved: without(before.powers, after.powers),
    abiChanges: callerChanges ? byMethod(callerChanges) : null,
    callerChanges,
  };
}

function without(names: string[], others: string[]): string[] {
  const excluded = new Set(others);
  return names.filter((name) => !excluded.has(name));
}
