import { focusManager, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { ListedContract } from "@/lib/audit/listed-contract";
import type { Summary } from "@/lib/governance/model";
import { waitsFor } from "@/lib/governance/state";
import { sleep } from "@/lib/near/sleep";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useConnection } from "./connection";
import { summaryOptions } from "./contract";

const READS_AT_ONCE = 3;
const SORT_EVERY_MS = 400;
const FRESH_MS = 5 * 60_000;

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
 * Finds the contracts that wait for the signed-in account, as an owner or as a member of their DAO. Rows refresh themselves while they are on screen;
 * the others are read once, a few at a time, and never from a hidden tab.
 */
export function useWaiting(contracts: ListedContract[]): Waiting {
  const connection = useConnection();
  const viewer = useViewer();
  const queries = useQueryClient();
  const [waiting, setWaiting] = useState(NOTHING);

  useEffect(() => {
    if (!viewer) return;
    const reads = contracts.map(({ accountId, dao }) => ({
      options: summaryOptions(connection, accountId, viewer),
      accountId,
      daoId: dao,
    }));
    const queue = reads.values();
    let stopped = false;
    let daos: typeof import("./dao-business") | undefined;

    async function readCouncil(read: (typeof reads)[number]): Promise<void> {
      const summary = queries.getQueryData<Summary>(read.options.queryKey);
      const forOthers = summary?.permissions.accept === false && (summary.proposal ?? summary.policyChange);
      if (!read.daoId && !forOthers) return;
      daos = await import("./dao-business");
      read.daoId ??= summary && (await daos.findDaoOwner(queries, connection, summary));
      if (!read.daoId) return;
      const options = daos.businessOptions(connection, read.daoId, viewer);
      await daos.fetchBusiness(queries, connection, { ...options, staleTime: FRESH_MS });
    }

    async function readRest(): Promise<void> {
      for (let next = queue.next(); !next.done; next = queue.next()) {
        while (!stopped && !focusManager.isFocused()) await sleep(1000);
        if (stopped) return;
        await queries.prefetchQuery({ ...next.value.options, staleTime: FRESH_MS });
        // The row itself tells of a DAO that cannot be read.
        await readCouncil(next.value).catch(() => {});
      }
    }

    function sort(): void {
      const nowNs = connection.clock.nowNs();
      const found = { accountIds: new Set<string>(), unread: 0 };
      for (const { accountId, options } of reads) {
        const { data, error } = queries.getQueryState<Summary>(options.queryKey) ?? {};
        if (!data && !error) found.unread++;
        if (data && nowNs !== null && waitsFor(data, viewer, nowNs)) found.accountIds.add(accountId);
      }
      for (const daoId of new Set(reads.flatMap((read) => read.daoId ?? []))) {
        if (!daos || !viewer || nowNs === null) break;
        for (const contractId of daos.votesLacking(queries, connection, { daoId, viewer, nowNs })) {
          // A vote on a contract that is not listed waits on the DAO's own row.
          const row = [contractId, daoId].find((id) =>
            reads.some((read) => read.accountId === id && read.daoId === daoId),
          );
          if (row) found.accountIds.add(row);
        }
      }
      setWaiting((last) => (sameWaiting(last, found) ? last : found));
    }

    for (let reader = 0; reader < READS_AT_ONCE; reader++) void readRest();
    const timer = setInterval(sort, SORT_EVERY_MS);
    return () => {
      stopped = true;
      clearInterval(timer);
    };
  }, [contracts, connection, viewer, queries]);

  return viewer ? waiting : NOTHING;
}
