import { checkModule } from "@/lib/wasm/check-module";
import { Cursor } from "@/lib/wasm/cursor";
import { isCallable } from "@/lib/wasm/methods";
import type { Signature } from "@/lib/wasm/model";
import { readModule, SECTION, type WasmModule } from "@/lib/wasm/read-module";
import { Refusal } from "@/lib/wasm/refusal";
import type { FunctionScan } from "@/lib/wasm/scan-function";
import { instantiator } from "./instantiate";
import type { WasmConfig } from "./instrument-function";
import { instrumentModule } from "./instrument-module";
import type { MeteredModule, Preparation } from "./types";

/** Checks, instruments and compiles a contract. It blocks, so a page calls it in a worker. */
export function prepareContract(code: Uint8Array, config: WasmConfig): Preparation {
  try {
    return { ok: true, module: compile(code, config) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, error: error.reason };
    throw error;
  }
}

function compile(code: Uint8Array, config: WasmConfig): MeteredModule {
  const module = readModule(code);
  const limits = config.limit_config;
  const scans: FunctionScan[] = [];
  checkModule(module, limits, (scan) => scans.push(scan));
  const signatureOf = (index: number): Signature => module.functions[index] as Signature;
  const functions = module.exports.filter(({ kind }) => kind === "function");
  return {
    imports: module.imports.map(({ name }, index) => ({ name, signature: signatureOf(index) })),
    methods: new Map(functions.map(({ name, index }) => [name, isCallable(signatureOf(index))])),
    instantiate: instantiator(
      new WebAssembly.Module(instrumentModule(module, scans, config)),
      new Map(functions.map(({ name, index }) => [name, index])),
      module.start,
      {
        initial: limits.initial_memory_pages,
        maximum: limits.max_memory_pages,
        declared: declaredPages(module),
      },
    ),
  };
}

function declaredPages({ code, sections }: WasmModule): number {
  const range = sections.get(SECTION.memory);
  const cursor = range && new Cursor(code, range.start, range.end);
  if (!cursor?.u32()) return 0;
  cursor.byte();
  return cursor.u32();
}
