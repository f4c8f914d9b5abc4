import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Policy } from "@/lib/governance/model";
import { findAccount } from "@/lib/near/find-account";
import { useConnection } from "./connection";

/** The members of a policy who have no account. A misspelt owner cannot even vote to correct the spelling. */
export function useMissingMembers(policy: Policy | undefined): UseQueryResult<string[]> {
  const { network, reader } = useConnection();
  const members = policy && [...new Set([...policy.maintainers, ...policy.owners])];
  async function find(ids: string[], signal: AbortSignal): Promise<string[]> {
    const accounts = await Promise.all(ids.map((id) => findAccount(reader.client, id, { signal })));
    return ids.filter((_, index) => accounts[index] === null);
  }
  return useQuery({
    queryKey: [network.key, "missing-members", members],
    queryFn: members ? ({ signal }) => find(members, signal) : skipToken,
  });
}
