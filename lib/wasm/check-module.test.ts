import { describe, expect, it } from "vitest";
import { configOfProtocol } from "@/lib/near/runtime-config";
import { SAMPLE_MODULE } from "@/test/sample-module";
import { wat } from "@/test/wat";
import { checkModule } from "./check-module";
import { readModule } from "./read-module";

// Later protocols tie the locals to the size of the code, so that no small module reaches their limit.
const LIMITS = configOfProtocol(86).wasm_config.limit_config;

function refusalOf(source, limits = {}) {
  try {
    const code = typeof source === "string" ? wat(`(module ${source})`) : source;
    checkModule(readModule(code), { ...LIMITS, ...limits });
    return null;
  } catch (error) {
    return error;
  }
}

it("accepts floats, sign extension, saturating conversions, bulk memory, references and a start function", () => {
  expect(refusalOf(SAMPLE_MODULE)).toBeNull();
});

describe("features that browsers run and NEAR does not", () => {
  it.each([
    ["SIMD", "(func (drop (v128.const i32x4 0 0 0 0)))"],
    ["SIMD", "(func (local v128))"],
    ["threads", "(memory 1 1 shared)"],
    ["threads", "(memory 1) (func (drop (i32.atomic.load (i32.const 0))))"],
    ["multi-value results", "(func (result i32 i32) (i32.const 0) (i32.const 0))"],
    ["multi-value blocks", "(func (i32.const 0) (block (param i32) drop))"],
    ["tail calls", "(func $f (return_call $f))"],
    ["several memories", "(memory 1) (memory 1)"],
    ["64-bit", "(memory i64 1)"],
    ["exception handling", "(tag)"],
    ["exception handling", "(func (try (do) (catch_all)))"],
    ["computed constants", "(global i32 (i32.add (i32.const 1) (i32.const 2)))"],
    ["computed constants", '(memory 1) (global i32 (i32.const 0)) (data (global.get 0) "")'],
    ["garbage-collected", Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 3, 1, 0x5f, 0)],
    ["garbage-collected", "(func (local externref))"],
    ["component model", Uint8Array.of(0, 0x61, 0x73, 0x6d, 0x0d, 0, 1, 0)],
    ["fails validation", "(func (result i32) (i64.const 0))"],
  ])("%s", (words, source) => {
    expect(refusalOf(source)).toMatchObject({
      reason: "Deserialization",
      message: expect.stringContaining(words),
    });
  });
});

it.each([
  ["Instantiate", '(import "wasi_snapshot_preview1" "fd_write" (func))'],
  ["Instantiate", '(import "env" "table" (table 1 funcref))'],
  ["Instantiate", '(import "env" "global" (global i32))'],
  ["Instantiate", '(import "js" "memory" (memory 1))'],
  ["Memory", '(import "env" "memory" (memory 1))'],
])("gives %s for %s", (reason, source) => {
  expect(refusalOf(source)?.reason).toBe(reason);
});

describe("each limit holds at its value and not one past it", () => {
  const spread = (total, each, write) =>
    Array.from({ length: Math.ceil(total / each) }, (_, index) =>
      write(Math.min(each, total - index * each)),
    ).join("");
  const blocks = (count) => `(func ${"(block)".repeat(count)})`;
  const params = (count) => `(func (param ${"i32 ".repeat(count)}))`;

  it.each([
    ["TooManyFunctions", 10_000, (count) => `(import "env" "panic" (func)) ${"(func)".repeat(count - 1)}`],
    [
      "TooManyLocals",
      1_000_000,
      (count) => spread(count, 50_000, (n) => `(func (local ${"i32 ".repeat(n)}))`),
    ],
    ["TooManyTables", 1, (count) => "(table 0 funcref)".repeat(count)],
    ["TooManyTableElements", 10_000, (count) => `(table ${count} funcref)`],
    ["FunctionBodyTooLarge", 196_608, (count) => `(func ${"nop ".repeat(count - 2)})`],
    ["TooManyBlocksPerFunction", 5000, blocks],
    ["TooManyBlocksPerContract", 50_000, (count) => spread(count, 5000, blocks)],
    ["TooManyTypes", 1024, (count) => "(type (func))".repeat(count)],
    ["TooManyParamsPerFunction", 64, params],
    ["TooManyParamsPerContract", 50_000, (count) => spread(count, 64, params)],
    ["OperandStackTooLarge", 1024, (count) => `(func ${"(i64.const 0)".repeat(count)} return)`],
  ])("%s", (reason, max, write) => {
    expect(refusalOf(write(max))).toBeNull();
    expect(refusalOf(write(max + 1))?.reason).toBe(reason);
  });
});

it("counts the table index of an indirect call as left on the stack, as nearcore does", () => {
  const calls = (count) => `(table 1 funcref) (func ${"(call_indirect (i32.const 0))".repeat(count)})`;
  expect([refusalOf(calls(2048)), refusalOf(calls(2049))?.reason]).toEqual([null, "OperandStackTooLarge"]);
});

it("takes the limits that a network gives, newer ones included", () => {
  const reasonWith = (source, limits) => refusalOf(source, limits)?.reason;
  expect(reasonWith(SAMPLE_MODULE, { max_functions_number_per_contract: 5 })).toBe("TooManyFunctions");
  expect(reasonWith(SAMPLE_MODULE, { max_instrumented_code_size: 1000 })).toBe("InstrumentedCodeTooLarge");
  expect(reasonWith(SAMPLE_MODULE, { max_globals_per_contract: 0 })).toBe("TooManyGlobals");
  expect(reasonWith(`(func (local ${"i32 ".repeat(99)}))`, { min_contract_size_per_local: 2 })).toBe(
    "TooManyLocals",
  );
});
