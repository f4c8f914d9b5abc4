import { focusManager, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { Summary } from "@/lib/governance/model";
import { waitsFor } from "@/lib/governance/state";
import { sleep } from "@/lib/near/sleep";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useConnection } from "./connection";
import { summaryOptions } from "./contract";

const READS_AT_ONCE = 3;
const SORT_EVERY_MS = 400;

export interface Waiting {
  /** The contracts that wait for the signed-in account. */
  accountIds: ReadonlySet<string>;
  /** How many have been neither read nor found unreadable. */
  unread: number;
}

const NOTHING: Waiting = { accountIds: new Set(), unread: 0 };

function sameWaiting(a: Waiting, b: Waiting): boolean {
  return a.unread === b.unread && [...a.accountIds].join() === [...b.accountIds].join();
}

/**
 * Finds the contracts that wait for the signed-in account. Rows refresh themselves while they are on screen;
 * the others are read once, a few at a time, and never from a hidden tab.
 */
export function useWaiting(accountIds: string[]): Waiting {
  const connection = useConnection();
  const viewer = useViewer();
  const queries = useQueryClient();
  const [waiting, setWaiting] = useState(NOTHING);

  useEffect(() => {
    if (!viewer) return;
    const reads = accountIds.map((accountId) => ({
      ...summaryOptions(connection, accountId, viewer),
      accountId,
    }));
    const queue = reads.values();
    let stopped = false;

    async function readRest(): Promise<void> {
      for (let next = queue.next(); !next.done; next = queue.next()) {
        while (!stopped && !focusManager.isFocused()) await sleep(1000);
        if (stopped) return;
        await queries.prefetchQuery({ ...next.value, staleTime: 5 * 60_000 });
      }
    }

    function sort(): void {
      const nowNs = connection.clock.nowNs();
      const found = { accountIds: new Set<string>(), unread: 0 };
      for (const { accountId, queryKey } of reads) {
        const { data, error } = queries.getQueryState<Summary>(queryKey) ?? {};
        if (!data && !error) found.unread++;
        if (data && nowNs !== null && waitsFor(data, viewer, nowNs)) found.accountIds.add(accountId);
      }
      setWaiting((last) => (sameWaiting(last, found) ? last : found));
    }

    for (let reader = 0; reader < READS_AT_ONCE; reader++) void readRest();
    const timer = setInterval(sort, SORT_EVERY_MS);
    return () => {
      stopped = true;
      clearInterval(timer);
    };
  }, [accountIds, connection, viewer, queries]);

  return viewer ? waiting : NOTHING;
}
