import {
  type FetchQueryOptions,
  type QueryClient,
  type QueryFunctionContext,
  skipToken,
  type UseQueryOptions,
  type UseQueryResult,
  useQuery,
} from "@tanstack/react-query";
import type { GovernedContract, Summary } from "@/lib/governance/model";
import { readContract, readSummary } from "@/lib/governance/read-contract";
import { getBlock } from "@/lib/near/read";
import { useViewer } from "@/lib/queries/signing/wallet";
import { atPriority, type Connection, readerFor, useConnection } from "./connection";
import { countRowRead, ROW_FRESH_MS, useRota } from "./rota";

/** A full page of rows has been refreshed well within this. */
const ROW_STALE_MS = 180_000;
const PAGE_REFRESH_MS = 6_000;

/** Every read of a contract has a key that starts with this one, so that signing can refresh them all. */
export function contractKey({ network }: Connection, accountId: string): unknown[] {
  return [network.key, "contract", accountId];
}

/** After a signature: what is on screen is read again now, and the rest when it is next shown. */
export function refreshContracts(queries: QueryClient, { network }: Connection): Promise<void> {
  return queries.invalidateQueries({ queryKey: [network.key, "contract"] });
}

export function summaryOptions(
  connection: Connection,
  accountId: string,
  viewer: string | null,
): UseQueryOptions<Summary> & FetchQueryOptions<Summary> {
  return {
    queryKey: [...contractKey(connection, accountId), "summary", viewer],
    async queryFn({ client, queryKey, signal }): Promise<Summary> {
      const previous = client.getQueryData<Summary>(queryKey);
      countRowRead();
      return readSummary(atPriority(connection, "list").reader, accountId, { viewer, previous, signal });
    },
    staleTime: ROW_FRESH_MS,
    // Rows that are off screen still decide the list's order.
    gcTime: Infinity,
  };
}

export function useSummary(accountId: string): UseQueryResult<Summary> {
  const options = summaryOptions(useConnection(), accountId, useViewer());
  useRota(options.queryKey);
  return useQuery({ ...options, staleTime: ROW_STALE_MS });
}

function contractOptions(
  connection: Connection,
  accountId: string | null,
  viewer: string | null,
): UseQueryOptions<GovernedContract> {
  async function read(id: string, context: QueryFunctionContext): Promise<GovernedContract> {
    const contract = await readContract(readerFor(connection, context), id, {
      viewer,
      signal: context.signal,
    });
    connection.clock.observe(contract.nowNs);
    return contract;
  }
  return {
    queryKey: [...contractKey(connection, accountId ?? ""), "whole", viewer],
    queryFn: accountId ? (context) => read(accountId, context) : skipToken,
  };
}

/** A contract as `actor` sees it, kept fresh. The actor is the signed-in account unless one is given. */
export function useContract(
  accountId: string | null,
  actor?: string | null,
): UseQueryResult<GovernedContract> {
  const connection = useConnection();
  const viewer = useViewer();
  return useQuery({
    ...contractOptions(connection, accountId, actor ?? viewer),
    refetchInterval: PAGE_REFRESH_MS,
    // A change of account keeps the page, and what was typed into it, while the permissions are read again.
    placeholderData: (previous, query) =>
      previous?.accountId === accountId && query?.queryKey[0] === connection.network.key
        ? { ...previous, permissions: { propose: null, accept: null } }
        : undefined,
  });
}

/** Keeps the chain's clock set on a page that reads no single contract. One contract's word must not move another's countdown. */
export function useClockReading(): void {
  const { network, reader, clock } = useConnection();
  useQuery({
    queryKey: [network.key, "block"],
    async queryFn({ signal }) {
      const block = await getBlock(reader.client, { signal });
      clock.observe(block.timestampNs);
      return block;
    },
    // Once set, the clock runs on by itself. It is read again on a return to the tab, which may have slept.
    staleTime: ROW_FRESH_MS,
    refetchInterval: ({ state }) => state.error !== null && ROW_FRESH_MS,
  });
}
