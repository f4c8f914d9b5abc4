import type { ValueType } from "./model";
import { malformed, unsupported } from "./refusal";

export const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, funcref: 0x70 };
const VALUE_TYPES = new Map(Object.entries(TYPE_CODES).map(([type, code]) => [code, type as ValueType]));
const V128 = 0x7b;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads the binary format's primitives from `bytes[offset..end]`. Every read advances or throws. */
export class Cursor {
  readonly bytes: Uint8Array;
  readonly end: number;
  offset: number;

  constructor(bytes: Uint8Array, offset = 0, end = bytes.length) {
    this.bytes = bytes;
    this.offset = offset;
    this.end = end;
  }

  get done(): boolean {
    return this.offset >= this.end;
  }

  byte(): number {
    if (this.offset >= this.end) throw malformed(`something is cut short at byte ${this.end}`);
    return this.bytes[this.offset++] as number;
  }

  u32(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte & 0x80; scale *= 0x80) {
      if (scale > 2 ** 28) throw malformed(`the number at byte ${this.offset} is too long`);
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  skipNumber(): void {
    while (this.byte() & 0x80);
  }

  skip(length: number): void {
    if (length > this.end - this.offset) throw malformed(`something is cut short at byte ${this.end}`);
    this.offset += length;
  }

  /** Steps over a length-prefixed stretch and gives a cursor on it. */
  sized(): Cursor {
    const length = this.u32();
    this.skip(length);
    return new Cursor(this.bytes, this.offset - length, this.offset);
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.offset, this.end);
  }

  name(): string {
    const bytes = this.sized().rest();
    try {
      return utf8.decode(bytes);
    } catch {
      throw malformed(`the name before byte ${this.offset} is not UTF-8`);
    }
  }

  list<T>(readItem: (cursor: Cursor) => T): T[] {
    const count = this.u32();
    // No engine takes longer lists, and a forged count must not cost memory.
    if (count > 1_000_000) throw malformed(`the list at byte ${this.offset} is too long`);
    const items: T[] = [];
    while (items.length < count) items.push(readItem(this));
    return items;
  }

  valueType(): ValueType {
    const byte = this.byte();
    const type = VALUE_TYPES.get(byte);
    if (type) return type;
    if (byte === V128) throw unsupported("SIMD");
    if (byte >= 0x63 && byte <= 0x78) throw unsupported("externref or other garbage-collected references");
    throw malformed(`byte ${this.offset - 1} is not a type`);
  }
}
