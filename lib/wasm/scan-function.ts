import { Cursor } from "./cursor";
import type { Signature } from "./model";
import { bytesOf, EMPTY_BLOCK, OP, PLAIN, type Plain, unknownOpcode } from "./opcodes";
import { OperandStack } from "./operand-stack";
import { type Range, readTypeUse, type WasmModule } from "./read-module";
import { malformed, unsupported } from "./refusal";

/** A place in a body that matters to metering. */
interface Site {
  /**
   * `run` starts `count` instructions of which only the last can branch or trap; `checkedRun` is one that
   * heads a loop or ends in a call. `return` lies `count` blocks deep. `float` follows an instruction whose
   * result of `count` bytes may be a NaN. `linear` and `indirect` precede their instructions, and `size`
   * and `grow` are the two instructions that show how large the memory is.
   */
  kind: "run" | "checkedRun" | "return" | "float" | "linear" | "indirect" | "size" | "grow";
  offset: number;
  count: number;
}

export interface FunctionScan {
  signature: Signature;
  body: Range;
  /** Where the instructions start, after the declarations of locals. */
  codeStart: number;
  /** Declared locals, without the parameters. */
  locals: number;
  frameBytes: number;
  operandBytes: number;
  blocks: number;
  /** In the order of their offsets. */
  sites: Site[];
}

const FRAME_BASE_BYTES = 64;
/** nearcore's validator and every browser stop at this many. */
const MAX_LOCALS_PER_FUNCTION = 50_000;

/** Walks one body. `admitLocals` may refuse their number before anything is allocated for them. */
export function scanFunction(
  module: WasmModule,
  signature: Signature,
  body: Range,
  admitLocals: (count: number) => void,
): FunctionScan {
  const cursor = new Cursor(module.code, body.start, body.end);
  const groups = cursor.list(() => ({ count: cursor.u32(), bytes: bytesOf(cursor.valueType()) }));
  const locals = groups.reduce((sum, group) => sum + group.count, 0);
  admitLocals(locals);
  if (locals > MAX_LOCALS_PER_FUNCTION) throw malformed("a function has too many locals");

  const localBytes: number[] = signature.params.map(bytesOf);
  for (const { count, bytes } of groups) for (let index = 0; index < count; index++) localBytes.push(bytes);
  const frameBytes = localBytes.reduce((sum, bytes) => sum + bytes, FRAME_BASE_BYTES);
  const codeStart = cursor.offset;
  return { signature, body, codeStart, locals, frameBytes, ...scanCode(module, cursor, localBytes) };
}

function scanCode(
  module: WasmModule,
  cursor: Cursor,
  localBytes: number[],
): Pick<FunctionScan, "operandBytes" | "blocks" | "sites"> {
  const stack = new OperandStack();
  const sites: Site[] = [];
  let blocks = 0;
  // The run that the next instruction would join; null just after anything that branches or traps.
  let run: Site | null = null;

  for (;;) {
    const offset = cursor.offset;
    const first = cursor.byte();
    const opcode = first === OP.prefix ? 0x100 + cursor.u32() : first;
    const plain = PLAIN[opcode];

    if (plain?.effect === "linear") {
      if (!stack.dead) sites.push({ kind: "linear", offset, count: 0 });
    } else if (opcode !== OP.block && opcode !== OP.end && opcode !== OP.else && opcode !== OP.loop) {
      if (run) run.count++;
      else if (!stack.dead) {
        run = { kind: "run", offset, count: 1 };
        sites.push(run);
      }
    }

    if (opcode === OP.memorySize || opcode === OP.memoryGrow)
      sites.push({ kind: opcode === OP.memorySize ? "size" : "grow", offset, count: 0 });

    if (plain) {
      skipImmediate(cursor, plain);
      stack.apply(plain.pops, plain.pushesBytes);
      if (plain.effect === "float")
        sites.push({ kind: "float", offset: cursor.offset, count: plain.pushesBytes });
      else if (plain.effect !== "pure") run = null;
      continue;
    }

    switch (opcode) {
      case OP.localGet:
        stack.apply(0, localBytes[cursor.u32()] ?? 0);
        continue;
      case OP.globalGet:
        stack.apply(0, bytesOf(module.globals[cursor.u32()] ?? "i32"));
        continue;
      case OP.block:
      case OP.loop:
      case OP.if:
        blocks++;
        if (opcode === OP.if) stack.apply(1, 0);
        stack.open(readBlockResult(cursor));
        if (opcode === OP.if) break;
        if (opcode === OP.loop && !stack.dead) {
          // `loop` itself is paid for inside, so again on each round.
          run = { kind: "checkedRun", offset: cursor.offset, count: 1 };
          sites.push(run);
        }
        continue;
      case OP.else:
        stack.open(stack.close());
        break;
      case OP.end:
        if (stack.depth === 0) return { operandBytes: stack.peakBytes, blocks, sites };
        stack.apply(0, stack.close());
        break;
      case OP.call:
      case OP.callIndirect: {
        const callee = opcode === OP.call ? module.functions[cursor.u32()] : readTypeUse(cursor, module);
        if (!callee) throw malformed(`the function called at byte ${offset} does not exist`);
        if (run) run.kind = "checkedRun";
        if (opcode === OP.callIndirect) {
          cursor.skipNumber();
          sites.push({ kind: "indirect", offset, count: 0 });
        }
        // nearcore never pops an indirect call's table index, and its count is what the limits apply to.
        stack.apply(callee.params.length, callee.results[0] ? bytesOf(callee.results[0]) : 0);
        break;
      }
      case OP.brIf:
        cursor.skipNumber();
        stack.apply(1, 0);
        break;
      case OP.br:
      case OP.brTable:
        for (let left = opcode === OP.br ? 0 : cursor.u32(); left >= 0; left--) cursor.skipNumber();
        stack.diverge();
        break;
      case OP.return:
        sites.push({ kind: "return", offset, count: stack.depth });
        stack.diverge();
        break;
      case OP.unreachable:
        stack.diverge();
        break;
      default:
        throw unknownOpcode(opcode, offset);
    }
    run = null;
  }
}

function readBlockResult(cursor: Cursor): number {
  const byte = cursor.byte();
  if (byte === EMPTY_BLOCK) return 0;
  if (byte < EMPTY_BLOCK || byte > 0x7f) throw unsupported("multi-value blocks");
  cursor.offset--;
  return bytesOf(cursor.valueType());
}

function skipImmediate(cursor: Cursor, { immediate }: Plain): void {
  switch (immediate) {
    case "none":
      break;
    case "number":
      cursor.skipNumber();
      break;
    case "memory":
      // A larger alignment is the flag for a memory index, which would shift everything after it.
      if (cursor.u32() >= 0x40) throw unsupported("several memories");
      cursor.skipNumber();
      break;
    case "twoNumbers":
      cursor.skipNumber();
      cursor.skipNumber();
      break;
    case "zero":
      if (cursor.byte() !== 0) throw unsupported("several memories");
      break;
    case "type":
      cursor.valueType();
      break;
    case "types":
      cursor.list(() => cursor.valueType());
      break;
    default:
      cursor.skip(immediate === "f32" ? 4 : 8);
  }
}
