import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { findAccount } from "@/lib/near/find-account";
import type { Account } from "@/lib/near/types";
import { type PayerKeys, readPayerKeys } from "@/lib/setup/payer-keys";
import { type Progress, readProgress } from "@/lib/setup/progress";
import { readerFor, useConnection } from "./connection";
import { contractKey } from "./contract";
import { keysRefreshMs } from "./details";

const REFRESH_MS = 10_000;

export function useProgress(accountId: string | null): UseQueryResult<Progress> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, accountId ?? ""), "setup"],
    queryFn: accountId
      ? (context) =>
          readProgress(readerFor(connection, context).client, accountId, {
            signal: context.signal,
            previous: context.client.getQueryData<Progress>(context.queryKey),
          })
      : skipToken,
    refetchInterval: ({ state: { data, error } }) =>
      keysRefreshMs(REFRESH_MS, data && "keyCount" in data ? data.keyCount : 0, error),
    refetchOnWindowFocus: ({ state }) => state.error === null,
  });
}

/** Null if there is no such account. */
export function useAccount(accountId: string | null): UseQueryResult<Account | null> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, accountId ?? ""), "account"],
    queryFn: accountId
      ? (context) => findAccount(readerFor(connection, context).client, accountId, { signal: context.signal })
      : skipToken,
    refetchInterval: REFRESH_MS,
  });
}

export function usePayerKeys(accountId: string, ownKey: string | null): UseQueryResult<PayerKeys> {
  const connection = useConnection();
  return useQuery({
    queryKey: [connection.network.key, "payer-keys", accountId, ownKey],
    staleTime: 60_000,
    queryFn: ({ signal }) => readPayerKeys(connection.reader.client, accountId, ownKey, { signal }),
    refetchInterval: ({ state }) => state.error !== null && REFRESH_MS,
    // The field for the key stays while what was typed into it is looked up.
    placeholderData: (previous) => previous,
  });
}
