import type { ValueType } from "./model";
import { malformed, type Refusal, unsupported } from "./refusal";

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  select: 0x1b,
  localGet: 0x20,
  globalGet: 0x23,
  globalSet: 0x24,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32Eq: 0x46,
  i32LeU: 0x4d,
  i64LtS: 0x53,
  f32Eq: 0x5b,
  f64Eq: 0x61,
  i32Sub: 0x6b,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64Mul: 0x7e,
  i64ExtendU: 0xad,
  refNull: 0xd0,
  refFunc: 0xd2,
  prefix: 0xfc,
} as const;

export const EMPTY_BLOCK = 0x40;

export function bytesOf(type: ValueType): 4 | 8 {
  return type === "i32" || type === "f32" ? 4 : 8;
}

/** An instruction whose effect on the operand stack depends on nothing else in the module. */
export interface Plain {
  pops: number;
  /** The size of the value that it pushes, or 0. */
  pushesBytes: number;
  immediate: "none" | "number" | "twoNumbers" | "memory" | "zero" | "type" | "types" | "f32" | "f64";
  /** `linear` costs gas by its top operand; `float` may give a NaN whose bits depend on the processor. */
  effect: "pure" | "traps" | "linear" | "float";
}

/** Indexed by opcode; those after the 0xfc prefix follow from 0x100. */
export const PLAIN: (Plain | undefined)[] = new Array(0x120).fill(undefined);

function define(
  [first, last = first]: [number, number?],
  pops: number,
  pushesBytes: number,
  effect: Plain["effect"] = "pure",
  immediate: Plain["immediate"] = "none",
): void {
  PLAIN.fill({ pops, pushesBytes, effect, immediate }, first, last + 1);
}

define([0x01], 0, 0); // nop
define([0x1a], 1, 0); // drop
define([0x1b], 2, 0); // select
define([0x1c], 2, 0, "pure", "types");
define([0x21], 1, 0, "pure", "number"); // local.set
define([0x22], 0, 0, "pure", "number"); // local.tee
define([0x24], 1, 0, "pure", "number"); // global.set
define([0x25], 1, 8, "traps", "number"); // table.get
define([0x26], 2, 0, "traps", "number"); // table.set
for (const load of [0x28, 0x2a, 0x2c, 0x2d, 0x2e, 0x2f]) define([load], 1, 4, "traps", "memory");
for (const load of [0x29, 0x2b]) define([load], 1, 8, "traps", "memory");
define([0x30, 0x35], 1, 8, "traps", "memory");
define([0x36, 0x3e], 2, 0, "traps", "memory"); // stores
define([0x3f], 0, 4, "pure", "zero"); // memory.size
define([0x40], 1, 4, "linear", "zero"); // memory.grow
define([0x41], 0, 4, "pure", "number"); // constants
define([0x42], 0, 8, "pure", "number");
define([0x43], 0, 4, "pure", "f32");
define([0x44], 0, 8, "pure", "f64");
define([0x45, 0x66], 2, 4); // comparisons
for (const isZero of [0x45, 0x50]) define([isZero], 1, 4);
define([0x67, 0x69], 1, 4); // i32 arithmetic
define([0x6a, 0x78], 2, 4);
define([0x6d, 0x70], 2, 4, "traps");
define([0x79, 0x7b], 1, 8); // i64 arithmetic
define([0x7c, 0x8a], 2, 8);
define([0x7f, 0x82], 2, 8, "traps");
define([0x8b, 0x8c], 1, 4); // f32 arithmetic
define([0x8d, 0x91], 1, 4, "float");
define([0x92, 0x97], 2, 4, "float");
define([0x98], 2, 4);
define([0x99, 0x9a], 1, 8); // f64 arithmetic
define([0x9b, 0x9f], 1, 8, "float");
define([0xa0, 0xa5], 2, 8, "float");
define([0xa6], 2, 8);
define([0xa7], 1, 4); // conversions
define([0xa8, 0xab], 1, 4, "traps");
define([0xac, 0xad], 1, 8);
define([0xae, 0xb1], 1, 8, "traps");
define([0xb2, 0xb5], 1, 4);
define([0xb6], 1, 4, "float");
define([0xb7, 0xba], 1, 8);
define([0xbb], 1, 8, "float");
for (const narrow of [0xbc, 0xbe, 0xc0, 0xc1]) define([narrow], 1, 4);
for (const wide of [0xbd, 0xbf, 0xc2, 0xc3, 0xc4]) define([wide], 1, 8);
define([0xd0], 0, 8, "pure", "type"); // ref.null
define([0xd1], 1, 4); // ref.is_null
define([0xd2], 0, 8, "pure", "number"); // ref.func
define([0x100, 0x103], 1, 4); // saturating conversions
define([0x104, 0x107], 1, 8);
for (const initOrCopy of [0x108, 0x10a, 0x10c, 0x10e]) define([initOrCopy], 3, 0, "linear", "twoNumbers");
for (const drop of [0x109, 0x10d]) define([drop], 0, 0, "pure", "number");
for (const fill of [0x10b, 0x111]) define([fill], 3, 0, "linear", "number");
define([0x10f], 2, 4, "linear", "number"); // table.grow
define([0x110], 0, 4, "pure", "number"); // table.size

const FOREIGN: [feature: string, opcodes: number[]][] = [
  ["exception handling", [0x06, 0x07, 0x08, 0x09, 0x0a, 0x18, 0x19, 0x1f]],
  ["tail calls", [0x12, 0x13]],
  ["typed or garbage-collected references", [0x14, 0x15, 0xd3, 0xd4, 0xd5, 0xd6, 0xfb]],
  ["wide arithmetic", [0x113, 0x114, 0x115, 0x116]],
  ["SIMD", [0xfd]],
  ["threads", [0xfe]],
];

export function unknownOpcode(opcode: number, offset: number): Refusal {
  const [feature] = FOREIGN.find(([, opcodes]) => opcodes.includes(opcode)) ?? [];
  return feature ? unsupported(feature) : malformed(`byte ${offset} is not an instruction`);
}
