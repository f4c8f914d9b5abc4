const PAGE_BYTES = 65_536;

export interface MemorySize {
  initial: number;
  maximum: number;
}

// V8 answers every 64 MB or so of new memory with a full collection, which costs far more than wiping one.
let spare: { memory: WebAssembly.Memory; size: MemorySize } | null = null;

/** A memory of zeros. */
export function takeMemory(size: MemorySize): WebAssembly.Memory {
  const taken = spare;
  spare = null;
  if (taken?.size.initial !== size.initial || taken.size.maximum !== size.maximum) {
    return new WebAssembly.Memory(size);
  }
  new Uint8Array(taken.memory.buffer).fill(0);
  return taken.memory;
}

/** Offers a memory for the next call. One that has grown cannot shrink, so it is let go. */
export function releaseMemory(memory: WebAssembly.Memory, size: MemorySize): void {
  if (memory.buffer.byteLength === size.initial * PAGE_BYTES) spare = { memory, size };
}
