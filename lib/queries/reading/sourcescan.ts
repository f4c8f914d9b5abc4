import { skipToken, type UseQueryResult, useQuery, useQueryClient } from "@tanstack/react-query";
import { createClient } from "@/lib/near/client";
import type { NearClient } from "@/lib/near/types";
import { hostConfigOptions } from "@/lib/queries/stored/host-config";
import { resolveNetwork } from "@/lib/queries/stored/network";
import { findVerifiedAccounts, type RegistryNetwork } from "@/lib/review/source/sourcescan";
import { useConnection } from "./connection";

const STALE_MS = 300_000;

/** `registry` may be another network's than the page's: the same bytes can have been verified there. Null asks none. */
export function useVerifiedAccounts(
  registry: RegistryNetwork | null,
  checksum: string,
): UseQueryResult<string[]> {
  const { network, reader } = useConnection();
  const queries = useQueryClient();

  async function clientOf(name: RegistryNetwork): Promise<NearClient> {
    if (network.walletNetworkId === name) return reader.client;
    const other = resolveNetwork(name, await queries.ensureQueryData(hostConfigOptions), null);
    return createClient(other ?? { rpcUrls: [] });
  }

  return useQuery({
    queryKey: [network.key, "sourcescan", registry, checksum],
    queryFn: registry
      ? async ({ signal }) => findVerifiedAccounts(await clientOf(registry), registry, checksum, { signal })
      : skipToken,
    staleTime: STALE_MS,
  });
}
