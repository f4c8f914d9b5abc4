import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { TYPE_CODES } from "@/lib/wasm/cursor";
import { EMPTY_BLOCK, OP } from "@/lib/wasm/opcodes";
import type { WasmModule } from "@/lib/wasm/read-module";
import type { FunctionScan } from "@/lib/wasm/scan-function";
import type { Writer } from "@/lib/wasm/writer";

export type WasmConfig = RuntimeConfig["wasm_config"];

/**
 * The meter's globals, numbered on from the module's own. `slack` counts the pages that a reused memory has beyond
 * those that the contract is shown. The last three hold an operand for a moment.
 */
export const GLOBAL = { gas: 0, stack: 1, slack: 2, i32: 3, f32: 4, f64: 5 } as const;

const NAN_32 = Uint8Array.of(OP.f32Const, 0, 0, 0xc0, 0x7f);
const NAN_64 = Uint8Array.of(OP.f64Const, 0, 0, 0, 0, 0, 0, 0xf8, 0x7f);
/** What `memory.grow` gives at the limit: -1. */
const REFUSED = Uint8Array.of(OP.i32Const, 0x7f);
const MEMORY_OP_BYTES = 2;
const TRAP_IF_NEGATIVE = Uint8Array.of(OP.i64Const, 0, OP.i64LtS, OP.if, EMPTY_BLOCK, OP.unreachable, OP.end);

/**
 * Writes a function's body with metering. Gas is subtracted wherever nearcore subtracts it, so the count is
 * exact even at a trap. It is tested only before a call, a loop's round and a bulk operation: between those
 * a contract in debt can neither repeat anything nor be observed.
 */
export function instrumentFunction(
  out: Writer,
  module: WasmModule,
  scan: FunctionScan,
  config: WasmConfig,
): void {
  const { code } = module;
  const first = module.globals.length;
  const get = (global: number): Writer => out.byte(OP.globalGet).u32(first + global);
  const set = (global: number): Writer => out.byte(OP.globalSet).u32(first + global);
  const check = (global: number): Writer => get(global).bytes(TRAP_IF_NEGATIVE);
  const adjust = (global: number, opcode: number, amount: number): void => {
    get(global).byte(OP.i64Const).signed(amount).byte(opcode);
    set(global);
  };
  const lessSlack = (): Writer => get(GLOBAL.slack).byte(OP.i32Sub);
  const shownSize = (): Writer => {
    out.byte(OP.memorySize).byte(0);
    return lessSlack();
  };

  /** `memory.grow`, which takes from the slack first. */
  function grow(): void {
    set(GLOBAL.i32);
    get(GLOBAL.i32);
    get(GLOBAL.slack).byte(OP.i32LeU).byte(OP.if).byte(TYPE_CODES.i32);
    shownSize();
    get(GLOBAL.slack);
    get(GLOBAL.i32).byte(OP.i32Sub);
    set(GLOBAL.slack).byte(OP.else);
    get(GLOBAL.i32);
    lessSlack().byte(OP.memoryGrow).byte(0);
    set(GLOBAL.i32);
    get(GLOBAL.i32).bytes(REFUSED).byte(OP.i32Eq).byte(OP.if).byte(TYPE_CODES.i32);
    out.bytes(REFUSED).byte(OP.else);
    get(GLOBAL.i32);
    lessSlack().byte(OP.i32Const).signed(0);
    set(GLOBAL.slack).byte(OP.end).byte(OP.end);
  }

  const stackBytes = scan.frameBytes + scan.operandBytes;
  out.bytes(code, scan.body.start, scan.codeStart);
  adjust(GLOBAL.stack, OP.i64Sub, stackBytes);
  check(GLOBAL.stack);
  adjust(GLOBAL.gas, OP.i64Sub, Math.ceil(scan.frameBytes / 8) * config.regular_op_cost);
  // Every way out of the function becomes a way out of this block, after which the stack is given back.
  const [result] = scan.signature.results;
  out.byte(OP.block).byte(result ? TYPE_CODES[result] : EMPTY_BLOCK);

  let copied = scan.codeStart;
  for (const { kind, offset, count } of scan.sites) {
    out.bytes(code, copied, offset);
    copied = offset;
    switch (kind) {
      case "run":
      case "checkedRun":
        adjust(GLOBAL.gas, OP.i64Sub, count * config.regular_op_cost);
        if (kind === "checkedRun") check(GLOBAL.gas);
        break;
      case "linear":
        set(GLOBAL.i32);
        get(GLOBAL.gas);
        get(GLOBAL.i32).byte(OP.i64ExtendU).byte(OP.i64Const).signed(config.linear_op_unit_cost);
        out
          .byte(OP.i64Mul)
          .byte(OP.i64Sub)
          .byte(OP.i64Const)
          .signed(config.linear_op_base_cost)
          .byte(OP.i64Sub);
        set(GLOBAL.gas);
        check(GLOBAL.gas);
        get(GLOBAL.i32);
        break;
      case "indirect":
        // Kept so that a trap can be told apart: some engines give one message for an empty and a wrong entry.
        set(GLOBAL.i32);
        get(GLOBAL.i32);
        break;
      case "size":
      case "grow":
        if (kind === "size") shownSize();
        else grow();
        copied += MEMORY_OP_BYTES;
        break;
      case "return":
        out.byte(OP.br).u32(count);
        copied++;
        break;
      case "float": {
        // NEAR makes every computed NaN the same one, whatever the processor would give.
        const scratch = count === 4 ? GLOBAL.f32 : GLOBAL.f64;
        set(scratch);
        get(scratch).bytes(count === 4 ? NAN_32 : NAN_64);
        get(scratch);
        get(scratch);
        out.byte(count === 4 ? OP.f32Eq : OP.f64Eq).byte(OP.select);
      }
    }
  }
  out.bytes(code, copied, scan.body.end);
  adjust(GLOBAL.stack, OP.i64Add, stackBytes);
  out.byte(OP.end);
}
