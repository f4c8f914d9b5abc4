import type { Cursor } from "./cursor";
import { OP } from "./opcodes";
import { malformed, unsupported } from "./refusal";

// Nothing here is kept. It is read because browsers accept more in these places than NEAR does.

/** NEAR takes one plain constant. Even `global.get` is out, since no global can be imported. */
export function readConstant(cursor: Cursor): void {
  const opcode = cursor.byte();
  if (opcode === OP.i32Const || opcode === OP.i64Const || opcode === OP.refFunc) cursor.skipNumber();
  else if (opcode === OP.f32Const) cursor.skip(4);
  else if (opcode === OP.f64Const) cursor.skip(8);
  else if (opcode === OP.refNull) cursor.valueType();
  else throw unsupported("computed constants");
  if (cursor.byte() !== OP.end) throw unsupported("computed constants");
}

export function readElementSegment(cursor: Cursor): void {
  const flags = cursor.u32();
  if (flags > 7) throw malformed(`the table segment at byte ${cursor.offset} is of no known kind`);
  const mode = flags & 3;
  const holdsExpressions = flags > 3;
  if (mode === 2) cursor.u32();
  if (mode === 0 || mode === 2) readConstant(cursor);
  if (mode !== 0) {
    if (holdsExpressions) cursor.valueType();
    else cursor.byte();
  }
  cursor.list(() => (holdsExpressions ? readConstant(cursor) : cursor.skipNumber()));
}

export function readDataSegment(cursor: Cursor): void {
  const mode = cursor.u32();
  if (mode > 2) throw malformed(`the data segment at byte ${cursor.offset} is of no known kind`);
  if (mode === 2) cursor.u32();
  if (mode !== 1) readConstant(cursor);
  cursor.skip(cursor.u32());
}
