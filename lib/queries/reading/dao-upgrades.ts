import { type FetchQueryOptions, keepPreviousData, useQuery } from "@tanstack/react-query";
import type { Dao, DaoProposal, DaoUpgrade } from "@/lib/governance/dao/model";
import { type DaoUpgrades, namedUpgrade, needsRehearsal } from "@/lib/governance/dao/upgrade";
import { toProblem } from "@/lib/near/error";
import type { NearClient } from "@/lib/near/types";
import { type Connection, useConnection } from "./connection";

const NOTHING: DaoUpgrades = { upgrades: [], gaps: [] };

/** A proposal never changes, so each set of them is rehearsed once, however often the votes are read. */
export function rehearsalOptions(
  { network }: Connection,
  client: NearClient,
  dao: Dao,
  candidates: DaoProposal[],
): FetchQueryOptions<DaoUpgrades> {
  const proposals = candidates.filter(needsRehearsal);
  return {
    queryKey: [network.key, "dao-calls", dao.accountId, proposals.map(({ id }) => id)],
    async queryFn({ signal }) {
      if (proposals.length === 0) return NOTHING;
      const { runTask } = await import("@/lib/worker/client");
      return runTask("daoUpgrades", { codes: [], dao, proposals }, { client, signal });
    },
    staleTime: Infinity,
    gcTime: Infinity,
  };
}

/** The upgrades among `candidates` as they now stand: those that name a blob at once, and calls once rehearsed. */
export function knownUpgrades(candidates: DaoProposal[], rehearsed: DaoUpgrades = NOTHING): DaoUpgrade[] {
  return candidates.flatMap((proposal) => {
    const found = rehearsed.upgrades.filter((one) => one.proposal.id === proposal.id);
    return found.length > 0 ? found.map((one) => ({ ...one, proposal })) : (namedUpgrade(proposal) ?? []);
  });
}

export interface FoundUpgrades extends DaoUpgrades {
  /** Some calls have yet to be rehearsed. */
  looking: boolean;
  lookAgain(): void;
}

export function useDaoUpgrades(dao: Dao, candidates: DaoProposal[], client?: NearClient): FoundUpgrades {
  const connection = useConnection();
  const { data, error, isFetching, refetch } = useQuery({
    ...rehearsalOptions(connection, client ?? connection.reader.client, dao, candidates),
    // A new proposal must not take an open review off the screen.
    placeholderData: keepPreviousData,
  });
  const failed = error ? [`The DAO's open calls could not be rehearsed: ${toProblem(error).message}`] : [];
  return {
    upgrades: knownUpgrades(candidates, data),
    gaps: [...(data?.gaps ?? []), ...failed],
    looking: isFetching && candidates.some(needsRehearsal),
    lookAgain: () => void refetch(),
  };
}
