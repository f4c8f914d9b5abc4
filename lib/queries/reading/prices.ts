import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { getBlock, getRuntimeConfig } from "@/lib/near/read";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { useConnection } from "./connection";

export interface Prices {
  config: RuntimeConfig;
  gasPrice: bigint;
}

export function usePrices(): UseQueryResult<Prices> {
  const { network, reader } = useConnection();
  return useQuery({
    queryKey: [network.key, "prices"],
    async queryFn({ signal }): Promise<Prices> {
      const [config, { gasPrice }] = await Promise.all([
        getRuntimeConfig(reader.client, { signal }),
        getBlock(reader.client, { signal }),
      ]);
      return { config, gasPrice };
    },
    staleTime: 11 * 60_000,
    refetchInterval: 10 * 60_000,
  });
}
