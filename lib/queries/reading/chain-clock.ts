import { memoryStore, type Store } from "@/lib/browser/store";
import { NS_PER_MS } from "@/lib/near/units";

/** Blocks are a second or so apart and replies take time, so a reading is often a little behind the last. */
const JITTER_NS = 3_000n * NS_PER_MS;

interface Reading {
  chainNs: bigint;
  /** On the monotonic clock. The computer's date plays no part. */
  takenAtMs: number;
}

export interface ChainClock extends Pick<Store<unknown>, "subscribe"> {
  observe(chainNs: bigint): void;
  nowNs(): bigint | null;
}

/** The chain's time: its last reading, plus what has passed here since. */
export function createChainClock(): ChainClock {
  const last = memoryStore<Reading | null>(null);

  function nowNs(): bigint | null {
    const reading = last.get();
    return reading && reading.chainNs + BigInt(Math.floor(performance.now() - reading.takenAtMs)) * NS_PER_MS;
  }

  function observe(chainNs: bigint): void {
    const behindNs = (nowNs() ?? -1n) - chainNs;
    if (behindNs < 0n || behindNs > JITTER_NS) last.set({ chainNs, takenAtMs: performance.now() });
  }

  return { observe, nowNs, subscribe: last.subscribe };
}
