import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import { daoCandidates, detectDaos, readDao } from "@/lib/governance/dao/read-dao";
import { type DaoProposals, readDaoProposals } from "@/lib/governance/dao/read-proposals";
import type { GovernedContract, Permissions } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { isAccountId } from "@/lib/near/account-id";
import { useUpgradeMethods } from "@/lib/queries/reviewing/upgrade-routes";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useWatchlist } from "@/lib/queries/stored/watchlist";
import { readerFor, useConnection } from "./connection";
import { contractKey } from "./contract";

const REFRESH_MS = 10_000;

export interface OwningDao {
  daoId: string | undefined;
  /** Those that were found among its owners. */
  detected: UseQueryResult<string[]>;
}

/** The DAO that the address names, else the list, else the first that is found. */
export function useOwningDao(contract: GovernedContract): OwningDao {
  const { network, reader } = useConnection();
  const { accountId } = contract;
  const callers = useUpgradeMethods(contract).data?.methods.flatMap((method) => method.callers);
  const candidates = daoCandidates(contract, callers);
  // Asked again only when the owners change.
  const detected = useQuery({
    queryKey: [network.key, "daos", candidates],
    queryFn: ({ signal }) => detectDaos(reader.client, candidates, { signal }),
    staleTime: Infinity,
  });
  const linked = useSearchParams().get("dao") ?? "";
  const { contracts, add } = useWatchlist();
  const listed = contracts.find((entry) => entry.accountId === accountId);
  // The callers are looked for again at each sign-in, which must not take an open review off the screen.
  const [found, setFound] = useState<string>();
  const [first] = detected.data ?? [found];
  if (first !== found && (first || callers)) setFound(first);

  // The list cannot afford to look for each row's DAO, so it is told.
  const untold = listed && !listed.dao ? found : undefined;
  useEffect(() => {
    if (untold) add([{ accountId, dao: untold }]);
  }, [untold, accountId, add]);
  return { daoId: isAccountId(linked) ? linked : (listed?.dao ?? found), detected };
}

/** A DAO as the signed-in account sees it, with its business on one contract. */
export interface Council extends DaoProposals {
  dao: Dao;
  /** Also those that are addressed to other accounts, which may reach the contract all the same. */
  all: DaoProposal[];
  /** The DAO's own, on the contract. */
  permissions: Permissions;
}

export function useCouncil(contractId: string, daoId: string): UseQueryResult<Council> {
  const connection = useConnection();
  const viewer = useViewer();
  return useQuery({
    queryKey: [...contractKey(connection, contractId), "dao", daoId, viewer],
    async queryFn(context): Promise<Council> {
      const { signal } = context;
      const reader = readerFor(connection, context);
      const [dao, contract] = await Promise.all([
        readDao(reader.client, daoId, { viewer, signal }),
        readContract(reader, contractId, { viewer: daoId, signal }),
      ]);
      const { proposals: all, gaps } = await readDaoProposals(
        reader.client,
        dao,
        { nowNs: contract.nowNs },
        { signal },
      );
      const proposals = all.filter(({ receiverId }) => receiverId === contractId);
      return { dao, permissions: contract.permissions, all, proposals, gaps };
    },
    refetchInterval: REFRESH_MS,
  });
}
