import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Connection } from "@/lib/queries/reading/connection";
import { contractKey } from "@/lib/queries/reading/contract";
import { prepareWallet, type ReadyWallet } from "@/lib/wallet/prepare";
import { selectedWallet } from "@/lib/wallet/wallets";

const RETRY_MS = 5000;
/** A transaction may name a block that is hours old, but not one of yesterday. */
const REFRESH_MS = 300_000;

/** The signed-in wallet, loaded and ready to open at a click. Prepared anew for each dialog and after each try. */
export function useReadyWallet(connection: Connection, signerId: string | null): UseQueryResult<ReadyWallet> {
  const id = selectedWallet();
  return useQuery({
    queryKey: [...contractKey(connection, signerId ?? ""), "wallet", id],
    queryFn: signerId
      ? () => prepareWallet(id, connection.network, connection.reader.client, signerId)
      : skipToken,
    gcTime: 0,
    staleTime: REFRESH_MS,
    refetchInterval: ({ state }) => (state.error ? RETRY_MS : REFRESH_MS),
  });
}
