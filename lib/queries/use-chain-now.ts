import { useEffect, useState } from "react";
import { useConnection } from "./connection";

/** The chain's time, each second. `readNs` is a reading that stands in until the clock has one. */
export function useChainNow(readNs: bigint): bigint;
export function useChainNow(): bigint | null;
export function useChainNow(readNs: bigint | null = null): bigint | null {
  const { clock } = useConnection();
  const [, setTicks] = useState(0);
  useEffect(() => {
    const tick = (): void => setTicks((ticks) => ticks + 1);
    const timer = setInterval(tick, 1000);
    const unsubscribe = clock.subscribe(tick);
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [clock]);
  return clock.nowNs() ?? readNs;
}
