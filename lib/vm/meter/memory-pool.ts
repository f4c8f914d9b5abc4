const PAGE_BYTES = 65_536;
/** Room for a JavaScript contract's heap, so that most calls grow nothing. */
const LEAST_LEAN_PAGES = 24;
/** A larger one takes longer to wipe than to replace. */
const MOST_LEAN_PAGES = 64;

export interface MemorySize {
  /** What the protocol gives every contract, in pages. */
  initial: number;
  maximum: number;
  /** What the module itself asks for. */
  declared: number;
}

interface Spare {
  memory: WebAssembly.Memory;
  size: MemorySize;
  /** The length that its last call was shown at first. */
  startBytes: number;
  inUse: boolean;
}

// V8 answers every 64 MB or so of new memory with a full collection, which costs far more than wiping one.
const spares: Record<"full" | "lean", Spare | null> = { full: null, lean: null };
let mode: keyof typeof spares = "full";
let wasTooSmall = false;

/**
 * A memory of zeros. `slack` is the pages that earlier calls have added to it. They must be hidden from the contract,
 * or its heap would move from call to call, and with it the order of Rust's hash tables.
 */
export function takeMemory(size: MemorySize): { memory: WebAssembly.Memory; slack: number } {
  const lean = mode === "lean";
  const initial = lean ? Math.min(size.initial, Math.max(size.declared, LEAST_LEAN_PAGES)) : size.initial;
  const spare = spares[mode];
  const pages = (spare?.memory.buffer.byteLength ?? 0) / PAGE_BYTES;
  // One that has grown cannot shrink.
  const most = lean ? Math.max(initial, MOST_LEAN_PAGES) : initial;
  const fits = spare?.size.maximum === size.maximum && !spare.inUse && pages >= initial && pages <= most;
  const memory = fits ? spare.memory : new WebAssembly.Memory({ initial, maximum: size.maximum });
  if (fits) new Uint8Array(memory.buffer).fill(0);
  spares[mode] = { memory, size, startBytes: initial * PAGE_BYTES, inUse: true };
  return { memory, slack: fits ? pages - initial : 0 };
}

/** Offers a memory for the next call. */
export function releaseMemory(memory: WebAssembly.Memory): void {
  const spare = spares[mode];
  if (spare?.memory === memory) spare.inUse = false;
}

export function isLean(): boolean {
  return mode === "lean";
}

export function noteOutOfBounds(): void {
  wasTooSmall = mode === "lean";
}

/**
 * Runs calls on as much memory as their modules ask for, in place of the protocol's 64 MB, which takes longer
 * to wipe than most calls take to run. Only addresses differ, and with them a little gas: so this is for
 * probing, not for measuring. `run` is repeated on full memory if a call reached past the end of its own.
 */
export function withLeanMemory<T>(run: () => T): T {
  const outer = mode;
  try {
    [mode, wasTooSmall] = ["lean", false];
    const result = run();
    if (!wasTooSmall) return result;
    mode = "full";
    return run();
  } finally {
    mode = outer;
  }
}

/** Where the last lean call's allocator worked: the module's own last page, and the pages that it grew. */
export function lastLeanHeap(): Uint8Array[] {
  if (!spares.lean) return [];
  const { memory, size, startBytes } = spares.lean;
  const bytes = new Uint8Array(memory.buffer);
  const end = size.declared * PAGE_BYTES;
  return [
    bytes.subarray(Math.max(0, end - PAGE_BYTES), end),
    bytes.subarray(startBytes, startBytes + MOST_LEAN_PAGES * PAGE_BYTES),
  ];
}
