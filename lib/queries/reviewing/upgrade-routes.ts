import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { describeAdapter } from "@/lib/governance/adapters";
import { readGlobalCode } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import type { PendingUpgrade, Route } from "@/lib/governance/route";
import { useConnection } from "@/lib/queries/reading/connection";
import { contractKey } from "@/lib/queries/reading/contract";
import type { Subject } from "@/lib/review/model";
import type { FoundMethods } from "@/lib/review/routes/find-methods";
import { readRoute, routedSubject } from "@/lib/review/routes/routed-subject";
import { runTask } from "@/lib/worker/client";
import { accessFor, keepingCode } from "./review-tasks";
import { useLikelySigners } from "./signers";

/** Each reading downloads the code that is pending. */
const PENDING_REFRESH_MS = 60_000;

/** The contract's own upgrade methods. They are looked for again when its code or the viewer changes. */
export function useUpgradeMethods(contract: GovernedContract): UseQueryResult<FoundMethods> {
  const connection = useConnection();
  const { accountId, account } = contract;
  const callerIds = useLikelySigners(accountId);
  return useQuery({
    queryKey: [connection.network.key, "methods", accountId, account.checksum, callerIds],
    queryFn: async ({ signal }) =>
      runTask(
        "methods",
        { ...(await accessFor(connection, contract, signal)), contract, callerIds },
        keepingCode(connection, { signal }),
      ),
    staleTime: Infinity,
  });
}

/** The multisig, vote or delay that the contract holds by itself. Null for none. */
export function useRoute(contract: GovernedContract): UseQueryResult<Route | null> {
  const { network, reader } = useConnection();
  const governed = describeAdapter(contract.adapter).capabilities.propose;
  return useQuery({
    queryKey: [network.key, "route", contract.account.checksum],
    queryFn: () => (governed ? null : readRoute(reader, contract)),
    staleTime: Infinity,
  });
}

export function usePendingUpgrades(contract: GovernedContract): UseQueryResult<PendingUpgrade[]> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, contract.accountId), "pending upgrades", contract.account.checksum],
    queryFn: async ({ signal }) =>
      runTask(
        "pendingUpgrades",
        { ...(await accessFor(connection, contract, signal)), contract },
        keepingCode(connection, { signal }),
      ),
    staleTime: PENDING_REFRESH_MS,
    refetchInterval: PENDING_REFRESH_MS,
  });
}

/** What to review for a pending upgrade. One of which only a hash is on chain waits for `ownBuild`. */
export function useRoutedSubject(
  holder: GovernedContract,
  pending: PendingUpgrade,
  ownBuild: { code: Uint8Array; checksum: string } | null,
): UseQueryResult<Subject> {
  const connection = useConnection();
  const { id, checksum, approvals, codeOnChain } = pending;
  return useQuery({
    queryKey: [
      ...contractKey(connection, holder.accountId),
      "routed",
      id,
      checksum,
      approvals,
      ownBuild?.checksum,
    ],
    queryFn:
      codeOnChain || ownBuild
        ? () => routedSubject(connection.reader, holder, pending, ownBuild?.code ?? null)
        : skipToken,
    staleTime: Infinity,
    structuralSharing: false,
  });
}

/** The checksum of the global contract that an account publishes under its name; null if there is none. */
export function usePublished(publisherId: string): UseQueryResult<string | null> {
  const { network, reader } = useConnection();
  return useQuery({
    queryKey: [network.key, "published", publisherId],
    queryFn: async ({ signal }) =>
      (await readGlobalCode(reader.client, { publisherId }, { signal }))?.checksum ?? null,
    staleTime: PENDING_REFRESH_MS,
  });
}
