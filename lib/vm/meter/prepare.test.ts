import { describe, expect, it } from "vitest";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { wat } from "@/test/wat";
import { withLeanMemory } from "./memory-pool";
import { prepareContract } from "./prepare";

const CONFIG = DEFAULT_RUNTIME_CONFIG.wasm_config;
const OP = 822_756;
const LINEAR_BASE = 26_328_192;
const ENTRY = 8 * OP;

function instantiate(fields, env = {}) {
  const prepared = prepareContract(wat(`(module ${fields})`), CONFIG);
  if (!prepared.ok) throw new Error(prepared.error);
  return prepared.module.instantiate(env);
}

function run(fields, { gas = 10 ** 12, env = {} } = {}) {
  const instance = instantiate(fields, env);
  instance.gasLeft.value = BigInt(gas);
  const stop = instance.run("main");
  return { stop: stop && (stop.trap ?? stop.kind), burnt: gas - Number(instance.gasLeft.value), instance };
}

const main = (body) => `(func (export "main") ${body})`;

describe("the totals in nearcore's runtime tests", () => {
  // They include the loading fee for that many bytes, which there take in a section of names.
  const loading = (bytes) => 35_445_963 + 1_089_295 * bytes;
  const recursive = (locals) => `(func $self (export "main") ${locals} (call $self))`;
  const table = "(table 1 128 funcref)";

  it.each([
    ["an empty method", main(""), 34, 79_064_041, null],
    ["unreachable", main("unreachable"), 35, 80_976_092, "Unreachable"],
    [
      "a trap at the start",
      '(func $f (export "main") unreachable) (start $f)',
      51,
      98_404_812,
      "Unreachable",
    ],
    ["a division", main("(i32.div_s (i32.const 1) (i32.const 1)) return"), 40, 88_890_835, null],
    [
      "one by zero",
      main("(i32.div_s (i32.const 1) (i32.const 0)) return"),
      40,
      88_068_079,
      "IllegalArithmetic",
    ],
    ["a conversion", main("(i32.trunc_f64_s (f64.const 1e300)) return"), 45, 92_691_798, "IllegalArithmetic"],
    [
      "an empty table entry",
      `${table} ${main("(call_indirect (i32.const 0)) return")}`,
      60,
      109_031_223,
      "IndirectCallToNull",
    ],
    [
      "an entry of another type",
      `${table} (func $f) (elem (i32.const 0) $f) ${main("(call_indirect (result i32) (i32.const 0)) return")}`,
      83,
      134_085_008,
      "IncorrectCallIndirectSignature",
    ],
    [
      "a load out of bounds",
      `(memory 1) ${main("(drop (i64.load32_u offset=4294967295 (i32.const 1)))")}`,
      49,
      97_048_978,
      "MemoryOutOfBounds",
    ],
    ["ten more pages", `(memory 1) ${main("(drop (memory.grow (i32.const 10)))")}`, 46, 128_336_845, null],
    [
      "ten more table entries",
      `${table} ${main("(drop (table.grow (ref.null func) (i32.const 10)))")}`,
      50,
      133_516_781,
      null,
    ],
    ["endless recursion", recursive(""), 49, 30_418_898_602, "stackLimit"],
    ["the same with a local", recursive("(local i32)"), 67, 31_825_672_528, "stackLimit"],
    ["the same with four", recursive("(local i32 i32 i32 i32)"), 67, 29_757_263_944, "stackLimit"],
  ])("%s", (_name, fields, bytes, total, stop) => {
    expect(run(fields)).toMatchObject({ stop, burnt: total - loading(bytes) });
  });
});

describe("gas", () => {
  it("charges a loop on every round, and blocks not at all", () => {
    const countdown = `(local i32) (local.set 0 (i32.const 100))
      (block (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))`;
    expect(run(main(countdown)).burnt).toBe((9 + 2 + 100 * 6) * OP);
  });

  it("charges only the branch that is taken", () => {
    const branch = (condition) => main(`(if (i32.const ${condition}) (then nop nop nop) (else nop)) nop`);
    expect([run(branch(1)).burnt, run(branch(0)).burnt]).toEqual([ENTRY + 6 * OP, ENTRY + 4 * OP]);
  });

  it("counts parameters and locals in a function's entry", () => {
    const callee = "(func $f (param i64 i32) (local f64))";
    expect(run(`${callee} ${main("(call $f (i64.const 0) (i32.const 0))")}`).burnt).toBe(
      ENTRY + (3 + 11) * OP,
    );
  });

  it("charges bulk operations by length, before they run", () => {
    const fill = (length) =>
      `(memory 1) ${main(`(memory.fill (i32.const 0) (i32.const 7) (i32.const ${length}))`)}`;
    expect(run(fill(1000)).burnt).toBe(ENTRY + 3 * OP + LINEAR_BASE + 1000 * OP);
    const refused = run(fill(60_000_000));
    expect(refused.stop).toBe("outOfGas");
    expect(new Uint8Array(refused.instance.memory.buffer)[0]).toBe(0);
    expect(run(fill(-1)).stop).toBe("outOfGas");
  });

  it("succeeds on exactly enough and not on one less", () => {
    expect(run(main("nop"), { gas: ENTRY + OP }).stop).toBeNull();
    expect(run(main("nop"), { gas: ENTRY + OP - 1 }).stop).toBe("outOfGas");
  });

  it("reports the debt, not a trap that comes after it", () => {
    expect(run(main("nop unreachable"), { gas: ENTRY }).stop).toBe("outOfGas");
  });

  it.each([
    ["a loop", main("(loop (br 0))")],
    ["a loop through a table of branches", main("(loop (br_table 0 0 (i32.const 5)))")],
    ["a start function", `(func $spin (loop (br 0))) (start $spin) ${main("")}`],
    [
      "a tree of calls",
      `(func $f (param i32) (if (local.get 0) (then
        (call $f (i32.sub (local.get 0) (i32.const 1))) (call $f (i32.sub (local.get 0) (i32.const 1))))))
      ${main("(call $f (i32.const 200))")}`,
    ],
  ])("ends %s", (_name, fields) => {
    expect(run(fields).stop).toBe("outOfGas");
  });
});

describe("the stack", () => {
  it.each([
    ["falling off the end", "(i32.const 1)"],
    ["a nested return", "(block (loop (return (i32.const 1)))) (i32.const 0)"],
    ["a branch out of the body", "(drop (br_if 0 (i32.const 1) (i32.const 1))) (i32.const 0)"],
  ])("is given back after %s", (_name, body) => {
    const calls = `(local i32) (loop (br_if 0
      (i32.lt_u (local.tee 0 (i32.add (local.get 0) (call $one))) (i32.const 10000))))`;
    expect(run(`(func $one (result i32) ${body}) ${main(calls)}`).stop).toBeNull();
  });

  it("includes the peak of the operands", () => {
    const { burnt } = run('(func $f (export "main") (i64.const 0) (i64.const 0) drop drop (call $f))');
    expect(burnt).toBe(Math.floor(262_144 / (64 + 16)) * (ENTRY + 5 * OP));
  });
});

describe("an instance", () => {
  const IMPORT = '(import "env" "host" (func $host))';

  it("has NEAR's memory, whatever the module declares", () => {
    const grow = (pages) => `(memory 1 1) ${main(`(drop (memory.grow (i32.const ${pages})))`)}`;
    const pagesAfter = (fields) => run(fields).instance.memory.buffer.byteLength / 65_536;
    expect([main(""), grow(1024), grow(1025)].map(pagesAfter)).toEqual([1024, 2048, 1024]);
  });

  it("is shown the same memory on every probing call, however earlier ones have grown it", () => {
    const sizesSeen = (...steps) => {
      const seen = [];
      const grow = (pages) => `(call $see (memory.grow (i32.const ${pages}))) (call $see (memory.size))`;
      const fields = `(import "env" "see" (func $see (param i32))) (memory 30) ${main(steps.map(grow).join(" "))}`;
      withLeanMemory(() => run(fields, { gas: 10 ** 14, env: { see: (pages) => seen.push(pages) } }));
      return seen;
    };
    expect(sizesSeen(5)).toEqual([30, 35]);
    expect(sizesSeen(2, 0, 3)).toEqual([30, 32, 32, 32, 32, 35]);
    expect(sizesSeen(2, 2017, 7, 1)).toEqual([30, 32, -1, 32, 32, 39, 39, 40]);
  });

  it("finds nothing of an earlier call in its memory, and shares it with no other that has yet to run", () => {
    const { instance: earlier } = run(`(memory 1) ${main("(i32.store (i32.const 67108860) (i32.const 7))")}`);
    const lastWord = ({ memory }) => new Uint32Array(memory.buffer).at(-1);
    expect(lastWord(earlier)).toBe(7);
    const [next, another] = [instantiate(main("")), instantiate(main(""))];
    expect(lastWord(next)).toBe(0);
    expect(next.memory).not.toBe(another.memory);
  });

  it("caps a table that declares no maximum", () => {
    const grow = (entries) =>
      `(table 1 funcref) ${main(`(if (i32.lt_s (table.grow (ref.null func) (i32.const ${entries})) (i32.const 0)) (then unreachable))`)}`;
    expect([run(grow(9999)).stop, run(grow(10_000)).stop]).toEqual([null, "Unreachable"]);
  });

  it("gives one NaN on every processor", () => {
    const { instance } = run(
      `(memory 1) ${main(`(f32.store (i32.const 0) (f32.sqrt (f32.const -1)))
        (f64.store (i32.const 8) (f64.add (f64.const -nan:0x1234) (f64.const 1)))
        (f64.store (i32.const 16) (f64.add (f64.const 0.5) (f64.const 1)))`)}`,
    );
    const view = new DataView(instance.memory.buffer);
    expect(view.getUint32(0, true)).toBe(0x7fc00000);
    expect(view.getBigUint64(8, true)).toBe(0x7ff8000000000000n);
    expect(view.getFloat64(16, true)).toBe(1.5);
  });

  it("runs the start function first, and only when asked to run", () => {
    const calls = [];
    const instance = instantiate(
      `(import "env" "note" (func $note (param i32))) (func $start (call $note (i32.const 1))) (start $start)
      ${main("(call $note (i32.const 2))")}`,
      { note: (step) => calls.push(step) },
    );
    expect(calls).toEqual([]);
    instance.gasLeft.value = 10n ** 9n;
    instance.run("main");
    expect(calls).toEqual([1, 2]);
  });

  it("lets a host function's error through", () => {
    const error = new RangeError("from the host");
    const host = () => {
      throw error;
    };
    expect(() => run(`${IMPORT} ${main("(call $host)")}`, { env: { host } })).toThrow(error);
  });

  it("never reaches the host in debt", () => {
    let calls = 0;
    const options = { gas: ENTRY + OP, env: { host: () => calls++ } };
    const indirect = `(table 1 funcref) (elem (i32.const 0) $host) ${main("(call_indirect (i32.const 0))")}`;
    expect(run(`${IMPORT} ${main("nop (call $host)")}`, options).stop).toBe("outOfGas");
    expect(run(`${IMPORT} ${indirect}`, options).stop).toBe("outOfGas");
    expect(calls).toBe(0);
  });

  it("fails to load where data lies beyond the memory", () => {
    const stop = instantiate('(memory 1) (data (i32.const 67108864) "x")');
    expect(stop).toEqual({ kind: "trap", trap: "MemoryOutOfBounds" });
  });
});

describe("the meter is out of a contract's reach", () => {
  it("refuses code that names the global after its own", () => {
    const code = wat(`(module (global i32 (i32.const 0)) ${main("(global.set 1 (i64.const 1000000))")})`);
    expect(prepareContract(code, CONFIG)).toEqual({ ok: false, error: "Deserialization" });
  });

  it("keeps a contract's exports apart from its own", () => {
    const fields = `(global (export "gas") (mut i64) (i64.const 5)) (func (export "memory") (export "0") unreachable)
      (func (export "stack") (param i32)) ${main("(global.set 0 (i64.const 99))")}`;
    expect(run(fields)).toMatchObject({ stop: null, burnt: ENTRY + 2 * OP });
    const { methods } = prepareContract(wat(`(module ${fields})`), CONFIG).module;
    expect(Object.fromEntries(methods)).toEqual({ memory: true, 0: true, stack: false, main: true });
  });
});
