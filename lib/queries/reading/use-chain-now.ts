import { useEffect, useState } from "react";
import { useConnection } from "./connection";

/** The chain's time, each second. Never before `readNs`, the time at which what is on screen was read. */
export function useChainNow(readNs: bigint): bigint;
export function useChainNow(readNs?: bigint | null): bigint | null;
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
  const nowNs = clock.nowNs();
  return nowNs === null || (readNs !== null && readNs > nowNs) ? readNs : nowNs;
}
