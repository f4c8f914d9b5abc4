import { Cursor, TYPE_CODES } from "@/lib/wasm/cursor";
import { OP } from "@/lib/wasm/opcodes";
import { HEADER, KINDS, type Kind, SECTION, type WasmModule } from "@/lib/wasm/read-module";
import type { FunctionScan } from "@/lib/wasm/scan-function";
import { Writer } from "@/lib/wasm/writer";
import { GLOBAL, instrumentFunction, type WasmConfig } from "./instrument-function";

/** The exports of an instrumented module. Functions go by their index, so no contract's name can clash. */
export interface MeterExports {
  table?: WebAssembly.Table;
  gas: { value: bigint };
  stack: { value: bigint };
  slack: { value: number };
  lastIndex: { value: number };
  [functionIndex: number]: () => void;
}

const HAS_MAX = 1;
const MUTABLE = 1;

/** Rewrites a checked module to import `meter.memory`. It adds no function, so every index keeps its meaning. */
export function instrumentModule(
  module: WasmModule,
  scans: FunctionScan[],
  config: WasmConfig,
): Uint8Array<ArrayBuffer> {
  const limits = config.limit_config;
  const out = new Writer(module.code.length * 3).bytes(HEADER);
  const copy = (id: number): void => {
    const range = module.sections.get(id);
    if (range) out.byte(id).sized(() => out.bytes(module.code, range.start, range.end));
  };
  const extend = (id: number, count: number, writeItems: () => void): void => {
    const range = module.sections.get(id);
    const own = range ? new Cursor(module.code, range.start, range.end) : new Cursor(Uint8Array.of(0));
    out.byte(id).sized(() => {
      out.u32(own.u32() + count).bytes(own.rest());
      writeItems();
    });
  };

  copy(SECTION.type);
  extend(SECTION.import, 1, () => {
    out.name("meter").name("memory").byte(KINDS.indexOf("memory"));
    out.byte(HAS_MAX).u32(0).u32(limits.max_memory_pages);
  });
  copy(SECTION.function);
  out.section(SECTION.table, module.tables, ({ type, initial, max }) => {
    const cap = Math.min(max ?? Infinity, limits.max_elements_per_contract_table);
    out.byte(TYPE_CODES[type]).byte(HAS_MAX).u32(initial).u32(cap);
  });
  extend(SECTION.global, Object.keys(GLOBAL).length, () => writeGlobals(out, limits.max_stack_height));
  out.section(SECTION.export, listExports(module), ([name, kind, index]) => {
    out.name(name).byte(KINDS.indexOf(kind)).u32(index);
  });
  [SECTION.element, SECTION.dataCount].forEach(copy);
  out.section(SECTION.code, scans, (scan) => out.sized(() => instrumentFunction(out, module, scan, config)));
  copy(SECTION.data);
  return out.finish();
}

function writeGlobals(out: Writer, stackBytes: number): void {
  const declare = (type: keyof typeof TYPE_CODES): Writer => out.byte(TYPE_CODES[type]).byte(MUTABLE);
  declare("i64").byte(OP.i64Const).signed(0).byte(OP.end);
  declare("i64").byte(OP.i64Const).signed(stackBytes).byte(OP.end);
  declare("i32").byte(OP.i32Const).signed(0).byte(OP.end);
  declare("i32").byte(OP.i32Const).signed(0).byte(OP.end);
  declare("f32").byte(OP.f32Const).bytes(new Uint8Array(4)).byte(OP.end);
  declare("f64").byte(OP.f64Const).bytes(new Uint8Array(8)).byte(OP.end);
}

function listExports(module: WasmModule): [name: string, kind: Kind, index: number][] {
  const first = module.globals.length;
  const exports: ReturnType<typeof listExports> = [
    ["gas", "global", first + GLOBAL.gas],
    ["stack", "global", first + GLOBAL.stack],
    ["slack", "global", first + GLOBAL.slack],
    ["lastIndex", "global", first + GLOBAL.i32],
  ];
  for (const index of module.globals.keys()) exports.push([`global${index}`, "global", index]);
  if (module.tables.length > 0) exports.push(["table", "table", 0]);
  const functions = new Set(
    module.exports.filter(({ kind }) => kind === "function").map(({ index }) => index),
  );
  // As an export, the start function waits until there is gas to run it on.
  if (module.start !== null) functions.add(module.start);
  for (const index of functions) exports.push([String(index), "function", index]);
  return exports;
}
