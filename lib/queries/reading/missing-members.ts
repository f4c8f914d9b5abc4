import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { findMissingMembers, membersOf } from "@/lib/governance/missing-members";
import type { Policy } from "@/lib/governance/model";
import { useConnection } from "./connection";

export function useMissingMembers(policy: Policy | undefined): UseQueryResult<string[]> {
  const { network, reader } = useConnection();
  return useQuery({
    queryKey: [network.key, "missing-members", policy && membersOf(policy)],
    queryFn: policy ? ({ signal }) => findMissingMembers(reader.client, policy, { signal }) : skipToken,
  });
}
