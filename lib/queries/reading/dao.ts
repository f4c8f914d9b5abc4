import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Dao } from "@/lib/governance/dao/model";
import { detectDaos, readDao } from "@/lib/governance/dao/read-dao";
import { type DaoProposals, readDaoProposals } from "@/lib/governance/dao/read-proposals";
import type { GovernedContract, Permissions } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { candidateSigners } from "@/lib/governance/signers";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useConnection } from "./connection";
import { contractKey } from "./contract";

const REFRESH_MS = 10_000;

/** Asked again only when the owners change. */
export function useDetectedDaos(contract: GovernedContract): UseQueryResult<string[]> {
  const { network, reader } = useConnection();
  return useQuery({
    queryKey: [network.key, "daos", candidateSigners(contract, "accept")],
    queryFn: ({ signal }) => detectDaos(reader.client, contract, { signal }),
    staleTime: Infinity,
  });
}

/** A DAO as the signed-in account sees it, with its business on one contract. */
export interface Council extends DaoProposals {
  dao: Dao;
  /** The DAO's own, on the contract. */
  permissions: Permissions;
}

export function useCouncil(contractId: string, daoId: string): UseQueryResult<Council> {
  const connection = useConnection();
  const { reader } = connection;
  const viewer = useViewer();
  return useQuery({
    queryKey: [...contractKey(connection, contractId), "dao", daoId, viewer],
    async queryFn({ signal }): Promise<Council> {
      const [dao, contract] = await Promise.all([
        readDao(reader.client, daoId, { viewer, signal }),
        readContract(reader, contractId, { viewer: daoId, signal }),
      ]);
      const found = await readDaoProposals(reader.client, dao, contract, { signal });
      return { dao, permissions: contract.permissions, ...found };
    },
    refetchInterval: REFRESH_MS,
  });
}
