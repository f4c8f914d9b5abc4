import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import { useConnection } from "@/lib/queries/reading/connection";
import type { Changes } from "@/lib/review/model";
import { runTask } from "@/lib/worker/client";

/** What would change if `file` replaced the deployed code. */
export function useChangesFromDeployed(
  { accountId, account }: GovernedContract,
  file: { code: Uint8Array; checksum: string } | null,
): UseQueryResult<Changes> {
  const { network, reader } = useConnection();
  return useQuery({
    queryKey: [network.key, "changes", account.checksum ?? account.globalContract, file?.checksum],
    queryFn: file
      ? async ({ signal }) =>
          runTask(
            "compare",
            { before: await readCode(reader, accountId, account), after: file.code },
            { signal },
          )
      : skipToken,
    staleTime: Infinity,
  });
}
