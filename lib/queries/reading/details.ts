import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type FoundProposal, findProposal } from "@/lib/governance/history";
import type { GovernedContract } from "@/lib/governance/model";
import { ballotMark } from "@/lib/governance/plan";
import { hasCode } from "@/lib/near/error";
import { KEYS_PER_PAGE, viewAccessKeys, viewBytes } from "@/lib/near/read";
import type { AccessKey } from "@/lib/near/types";
import type { SourceMetadata } from "@/lib/review/model";
import { METADATA_METHOD, parseSourceMetadata } from "@/lib/review/source-metadata";
import { readerFor, useConnection } from "./connection";
import { contractKey } from "./contract";

const KEYS_REFRESH_MS = 30_000;

/** Each page of keys is a request, so a longer list is read less often, and one that is too long never again. */
export function keysRefreshMs(everyMs: number, keyCount: number, error: unknown): number | false {
  return !hasCode(error, "TOO_MANY_KEYS") && everyMs * Math.max(1, Math.ceil(keyCount / KEYS_PER_PAGE));
}

export function useAccessKeys(accountId: string): UseQueryResult<AccessKey[]> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, accountId), "keys"],
    queryFn: (context) =>
      viewAccessKeys(readerFor(connection, context).client, accountId, { signal: context.signal }),
    refetchInterval: ({ state }) => keysRefreshMs(KEYS_REFRESH_MS, state.data?.length ?? 0, state.error),
    refetchOnWindowFocus: false,
  });
}

/** What the deployed code says of itself; null if it does not answer NEP-330. */
export function useSourceMetadata({
  accountId,
  account,
}: GovernedContract): UseQueryResult<SourceMetadata | null> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, accountId), "metadata", account.checksum],
    async queryFn({ signal }) {
      try {
        return parseSourceMetadata(
          await viewBytes(connection.reader.client, accountId, METADATA_METHOD, {}, { signal }),
        );
      } catch (error) {
        if (hasCode(error, "METHOD_NOT_FOUND", "NO_CONTRACT_CODE")) return null;
        throw error;
      }
    },
    staleTime: Infinity,
  });
}

/** A closed entry never changes, so this is read again only when something opens or closes. */
export function useFoundProposal(
  contract: GovernedContract,
  id: number,
): UseQueryResult<FoundProposal | null> {
  const connection = useConnection();
  const open = [ballotMark(contract.proposal), ballotMark(contract.policyChange)];
  return useQuery({
    queryKey: [...contractKey(connection, contract.accountId), "proposal", id, contract.historyLength, open],
    queryFn: ({ signal }) => findProposal(connection.reader, contract, id, { signal }),
    staleTime: Infinity,
  });
}
