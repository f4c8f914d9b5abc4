import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { getBlock } from "@/lib/near/read";
import { NS_PER_MS } from "@/lib/near/units";
import { useConnection } from "@/lib/queries/reading/connection";
import { refreshContracts } from "@/lib/queries/reading/contract";

/** Moves a local chain's clock past a moment, at a second a block. */
export function useSkipTo(untilNs: bigint): UseMutationResult<void, Error, void> {
  const connection = useConnection();
  const queries = useQueryClient();
  return useMutation({
    async mutationFn() {
      const { client } = connection.reader;
      const seconds = Number((untilNs - (await getBlock(client)).timestampNs) / NS_PER_MS) / 1000;
      await client.request("sandbox_fast_forward", { delta_height: Math.max(0, Math.ceil(seconds)) + 1 });
      await refreshContracts(queries, connection);
    },
  });
}
