import type { FetchQueryOptions, QueryClient } from "@tanstack/react-query";
import type { Dao, DaoProposal, DaoUpgrade } from "@/lib/governance/dao/model";
import { isDao, readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { isOpen, lacksViewersVote } from "@/lib/governance/dao/tally";
import { type DaoUpgrades, interfaceCallOf, mayUpgrade } from "@/lib/governance/dao/upgrade";
import type { Summary } from "@/lib/governance/model";
import { getBlock } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { atPriority, type Connection } from "./connection";
import { contractKey } from "./contract";
import { knownUpgrades, rehearsalOptions } from "./dao-upgrades";
import { countRowRead, ROW_FRESH_MS } from "./rota";

// What a list needs of a DAO. It is read once for all the rows that name it.

const OWNERS_ASKED = 4;

export interface Business {
  dao: Dao;
  /** The open proposals that may bring code of their own. */
  candidates: DaoProposal[];
  /** Those that decide on a contract's own ballot. */
  decisions: DaoProposal[];
  gaps: string[];
}

/** A row costs two requests, so every two of these put the list's next refresh off as a row does. */
export function listClient(connection: Connection): NearClient {
  const { client } = atPriority(connection, "list").reader;
  let requests = 0;
  return {
    ...client,
    request(...args) {
      if (requests++ % 2 === 0) countRowRead();
      return client.request(...args);
    },
  };
}

export function businessOptions(
  connection: Connection,
  daoId: string,
  viewer: string | null,
): FetchQueryOptions<Business> {
  return {
    queryKey: [...contractKey(connection, daoId), "business", viewer],
    async queryFn({ signal }) {
      const client = listClient(connection);
      const dao = await readDao(client, daoId, { viewer, signal });
      const nowNs = connection.clock.nowNs() ?? (await getBlock(client, { signal })).timestampNs;
      const { proposals, gaps } = await readDaoProposals(client, dao, { nowNs }, { signal });
      const candidates = mayUpgrade(proposals, nowNs);
      const decisions = proposals.filter((one) => isOpen(one, nowNs) && !candidates.includes(one));
      return { dao, candidates, decisions, gaps };
    },
    staleTime: ROW_FRESH_MS,
    gcTime: Infinity,
  };
}

/** The DAO's business, with its calls rehearsed. */
export async function fetchBusiness(
  queries: QueryClient,
  connection: Connection,
  options: FetchQueryOptions<Business>,
  client: NearClient = listClient(connection),
): Promise<Business & DaoUpgrades> {
  const business = await queries.fetchQuery(options);
  const found = await queries.fetchQuery(
    rehearsalOptions(connection, client, business.dao, business.candidates),
  );
  return {
    ...business,
    upgrades: knownUpgrades(business.candidates, found),
    gaps: [...business.gaps, ...found.gaps],
  };
}

/** The contracts whose code the open proposals would change, by their own code or by accepting what is staged. */
export function contractsToUpgrade({ decisions }: Business, upgrades: DaoUpgrade[]): string[] {
  const accepting = decisions.filter((one) =>
    ["accept", "approve"].includes(interfaceCallOf(one)?.kind ?? ""),
  );
  return [...new Set([...upgrades.map((one) => one.contractId), ...accepting.map((one) => one.receiverId)])];
}

/** From what has been read so far: the contracts on which the DAO lacks its viewer's vote. */
export function votesLacking(
  queries: QueryClient,
  connection: Connection,
  { daoId, viewer, nowNs }: { daoId: string; viewer: string; nowNs: bigint },
): string[] {
  const business = queries.getQueryData<Business>(businessOptions(connection, daoId, viewer).queryKey);
  if (!business) return [];
  const { dao, candidates, decisions } = business;
  const { queryKey } = rehearsalOptions(connection, connection.reader.client, dao, candidates);
  return [
    ...knownUpgrades(candidates, queries.getQueryData<DaoUpgrades>(queryKey)),
    ...decisions.map((proposal) => ({ proposal, contractId: proposal.receiverId })),
  ].flatMap(({ proposal, contractId }) => (lacksViewersVote(dao, proposal, nowNs) ? contractId : []));
}

/** For a row that names no DAO: one among its owners. Each account is asked once, and only while something is open. */
export async function findDaoOwner(
  queries: QueryClient,
  connection: Connection,
  summary: Summary,
): Promise<string | undefined> {
  for (const ownerId of summary.policy?.owners.slice(0, OWNERS_ASKED) ?? []) {
    const found = await queries.fetchQuery({
      queryKey: [connection.network.key, "is-dao", ownerId],
      queryFn: ({ signal }) => isDao(listClient(connection), ownerId, { signal }),
      staleTime: Infinity,
      gcTime: Infinity,
    });
    if (found) return ownerId;
  }
  return undefined;
}
