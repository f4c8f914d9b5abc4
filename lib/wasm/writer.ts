const utf8 = new TextEncoder();

/** Writes the binary format's primitives into a buffer that grows. */
export class Writer {
  private buffer: Uint8Array<ArrayBuffer>;
  private length = 0;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): this {
    this.reserve(end - start);
    // Most stretches are a few bytes, for which a view costs more than the copy.
    if (end - start > 64) {
      this.buffer.set(source.subarray(start, end), this.length);
      this.length += end - start;
    } else {
      for (let index = start; index < end; index++) this.buffer[this.length++] = source[index] as number;
    }
    return this;
  }

  u32(value: number): this {
    return this.number(value, 0x80);
  }

  /** A constant's operand: signed, here never negative, and up to 2^53. */
  signed(value: number): this {
    return this.number(value, 0x40);
  }

  name(text: string): this {
    const bytes = utf8.encode(text);
    return this.u32(bytes.length).bytes(bytes);
  }

  /** Prefixes what `write` adds with its length, padded to five bytes so that nothing has to move. */
  sized(write: () => void): this {
    this.reserve(5);
    const start = this.length;
    this.length += 5;
    write();
    const size = this.length - start - 5;
    for (let index = 0; index < 5; index++) {
      this.buffer[start + index] = ((size >>> (7 * index)) & 0x7f) | (index < 4 ? 0x80 : 0);
    }
    return this;
  }

  /** A section that is a list. */
  section<T>(id: number, items: readonly T[], writeItem: (item: T) => void): this {
    return this.byte(id).sized(() => {
      this.u32(items.length);
      for (const item of items) writeItem(item);
    });
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private number(value: number, lastByteBelow: number): this {
    let rest = value;
    for (; rest >= lastByteBelow; rest = Math.floor(rest / 0x80)) this.byte((rest % 0x80) | 0x80);
    return this.byte(rest);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const grown = new Uint8Array(2 * (this.length + more));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}
