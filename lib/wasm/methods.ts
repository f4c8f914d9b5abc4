import type { Signature } from "./model";
import { tryReadModule, type WasmModule } from "./read-module";

/** NEAR calls only functions that take and return nothing. */
export function isCallable(signature: Signature | undefined): boolean {
  return signature?.params.length === 0 && signature.results.length === 0;
}

export function methodsOf({ exports, functions }: WasmModule): string[] {
  return exports
    .filter(({ kind, index }) => kind === "function" && isCallable(functions[index]))
    .map(({ name }) => name)
    .sort();
}

/** The methods of a contract, in order, without checking its code. None where it cannot be read. */
export function listMethods(code: Uint8Array): string[] {
  const module = tryReadModule(code);
  return module ? methodsOf(module) : [];
}
