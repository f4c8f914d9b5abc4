import { concatBytes } from "@/lib/near/bytes";
import { RESULT, register, type Step, scriptedContract } from "@/test/scripted-contract";
import { wat } from "@/test/wat";

/** A call to `main` whose outcome on NEAR's own VM is kept in `lib/vm/near-vm.json`. */
export interface VmCase {
  code: Uint8Array;
  protocol?: number;
  /** Of later protocols, turned on by hand. */
  flags?: Record<string, boolean>;
}

export const filled = (length: number, byte = 0): Uint8Array => new Uint8Array(length).fill(byte);
export const join = (...parts: (Uint8Array | number)[]): Uint8Array =>
  concatBytes(...parts.map((part) => (typeof part === "number" ? Uint8Array.of(part) : part)));
export const script = (...steps: Step[]): VmCase => ({ code: scriptedContract({ main: steps }) });
export const result = (...steps: Step[]): VmCase => script(...steps, ["value_return", RESULT]);
export const output = (...steps: Step[]): VmCase => script(...steps, ["value_return", register(0)]);
export const module = (text: string): VmCase => ({ code: wat(`(module ${text})`) });
export const under = (prefix: string, cases: Record<string, VmCase>): [string, VmCase][] =>
  Object.entries(cases).map(([name, each]) => [`${prefix}: ${name}`, each]);

export const SEED = filled(32, 7);
export const HASH = filled(32, 9);
