import { focusManager, type QueryClient, type QueryKey, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";

/** A row costs two requests, so one in this time stays under half of an allowance of 60 a minute. */
export const ROW_EVERY_MS = 4500;
/** A short list is read no more often than this. */
export const ROW_FRESH_MS = 15_000;
const TICK_MS = 500;

const rows = new Set<{ queryKey: QueryKey }>();
let timer: ReturnType<typeof setInterval> | undefined;
let nextAtMs = 0;

/** Every read of a row puts the next refresh off, so the burst that fills a page is paid for within its minute. */
export function countRowRead(): void {
  const nowMs = performance.now();
  nextAtMs = Math.min(Math.max(nextAtMs, nowMs) + ROW_EVERY_MS, nowMs + 65_000);
}

function refreshOldest(queries: QueryClient): void {
  if (performance.now() < nextAtMs || !focusManager.isFocused()) return;
  const reads = [...rows].flatMap(({ queryKey }) => {
    const state = queries.getQueryState(queryKey);
    return state?.fetchStatus === "idle" && state.status !== "pending"
      ? { queryKey, atMs: Math.max(state.dataUpdatedAt, state.errorUpdatedAt) }
      : [];
  });
  const [oldest] = reads.sort((a, b) => a.atMs - b.atMs);
  // The computer's date may have been put back.
  if (oldest && Math.abs(Date.now() - oldest.atMs) >= ROW_FRESH_MS)
    void queries.refetchQueries({ queryKey: oldest.queryKey, exact: true });
}

/** The rows on screen are refreshed in turn, the oldest first, so that a list costs the same however long it is. */
export function useRota(queryKey: QueryKey): void {
  const queries = useQueryClient();
  const name = JSON.stringify(queryKey);
  useEffect(() => {
    const row = { queryKey: JSON.parse(name) };
    rows.add(row);
    timer ??= setInterval(() => refreshOldest(queries), TICK_MS);
    return () => {
      rows.delete(row);
      if (rows.size > 0) return;
      clearInterval(timer);
      timer = undefined;
    };
  }, [name, queries]);
}
