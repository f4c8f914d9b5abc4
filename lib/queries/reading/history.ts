import { queryOptions, type UseQueryOptions, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { type Feed, type FeedSource, readFeed } from "@/lib/audit/feed";
import type { HistoryFilter } from "@/lib/audit/filter";
import { MAX_HISTORY_PAGE, readHistory } from "@/lib/governance/history";
import type { HistoryPage, Summary } from "@/lib/governance/model";
import { type Connection, useConnection } from "./connection";
import { contractKey, summaryOptions } from "./contract";
import { ROW_EVERY_MS } from "./rota";

const PROGRESS_EVERY_MS = 200;
const REFRESH_MS = 30_000;

/** An entry never changes, and a page is named by the entry above it, so a page needs no refreshing. */
export function historyPageOptions(
  connection: Connection,
  contract: Summary,
  range: { before?: number; limit: number },
): UseQueryOptions<HistoryPage> {
  const before = range.before ?? contract.historyLength;
  return queryOptions<HistoryPage>({
    queryKey: [...contractKey(connection, contract.accountId), "history", before, range.limit],
    queryFn: ({ signal }) => readHistory(connection.reader, contract, { before, limit: range.limit, signal }),
    staleTime: Infinity,
  });
}

/** Calls `listener` at once, and then no more often than a page can usefully draw. */
export function paced<T>(listener: (value: T) => void): (value: T) => void {
  let lastMs = -Infinity;
  return (value) => {
    if (performance.now() - lastMs < PROGRESS_EVERY_MS) return;
    lastMs = performance.now();
    listener(value);
  };
}

/** The newest `limit` entries that match. `partial` is what has been found while the first read is still running. */
export function useFeed(
  accountIds: string[],
  filter: HistoryFilter,
  limit: number,
): { query: UseQueryResult<Feed>; partial: Feed | null } {
  const connection = useConnection();
  const queryKey = [connection.network.key, "feed", accountIds, filter, limit];
  const name = JSON.stringify(queryKey);
  const [partial, setPartial] = useState<{ name: string; feed: Feed } | null>(null);
  const query = useQuery({
    queryKey,
    queryFn({ client, signal }) {
      const source: FeedSource = {
        summary: (accountId) => client.fetchQuery(summaryOptions(connection, accountId, null)),
        page: (contract, before) =>
          client.fetchQuery(
            historyPageOptions(connection, contract, { before, limit: before ? MAX_HISTORY_PAGE : 25 }),
          ),
      };
      const onProgress = paced((current: () => Feed) => setPartial({ name, feed: current() }));
      return readFeed(source, accountIds, { filter, limit, signal, onProgress });
    },
    // Watching a long list would cost two requests for each contract, on or off the screen.
    refetchInterval: accountIds.length <= 20 && Math.max(REFRESH_MS, accountIds.length * ROW_EVERY_MS),
    refetchOnWindowFocus: false,
  });
  return { query, partial: partial?.name === name ? partial.feed : null };
}
