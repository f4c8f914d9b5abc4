import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Progress, readProgress } from "@/lib/setup/progress";
import { readerFor, useConnection } from "./connection";
import { contractKey } from "./contract";

const REFRESH_MS = 10_000;

export function useProgress(accountId: string | null): UseQueryResult<Progress> {
  const connection = useConnection();
  return useQuery({
    queryKey: [...contractKey(connection, accountId ?? ""), "setup"],
    queryFn: accountId
      ? (context) =>
          readProgress(readerFor(connection, context).client, accountId, { signal: context.signal })
      : skipToken,
    refetchInterval: REFRESH_MS,
  });
}
