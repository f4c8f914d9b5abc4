import { useMemo } from "react";
import * as z from "zod/mini";
import { type ListedContract, listedContractSchema } from "@/lib/audit/listed-contract";
import { persistedStore } from "@/lib/browser/persisted-store";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "./use-store";

const watchlists = persistedStore<Record<string, ListedContract[]>>({
  key: "airlock:watchlist",
  version: 1,
  schema: z.record(z.string(), z.array(listedContractSchema)),
  empty: {},
});

/** One entry for each account, in order of first mention; a later mention adds to an earlier one. */
function merge(...entries: ListedContract[]): ListedContract[] {
  const byAccount = new Map<string, ListedContract>();
  for (const entry of entries) {
    const stated = Object.entries(entry).filter(([, value]) => value !== undefined);
    byAccount.set(entry.accountId, {
      ...(byAccount.get(entry.accountId) ?? entry),
      ...Object.fromEntries(stated),
    });
  }
  return [...byAccount.values()];
}

export interface Watchlist {
  /** The host's contracts, then the user's. */
  contracts: ListedContract[];
  /** The host's cannot be removed here. */
  isHosted(accountId: string): boolean;
  /** Adds accounts, or fields to those already listed. */
  add(entries: ListedContract[]): void;
  remove(accountId: string): void;
}

export function useWatchlist(): Watchlist {
  const { listKey, contracts: hosted } = useNetwork();
  const own = useStore(watchlists)[listKey];
  return useMemo(() => {
    const hostedIds = new Set(hosted.map((listed) => listed.accountId));
    const change = (next: (list: ListedContract[]) => ListedContract[]): void =>
      watchlists.set({ ...watchlists.get(), [listKey]: next(watchlists.get()[listKey] ?? []) });
    return {
      contracts: merge(...hosted, ...(own ?? [])),
      isHosted: (accountId) => hostedIds.has(accountId),
      add: (entries) => change((list) => merge(...list, ...entries)),
      remove: (accountId) => change((list) => list.filter((listed) => listed.accountId !== accountId)),
    };
  }, [listKey, hosted, own]);
}
