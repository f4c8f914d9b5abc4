import { useViewer } from "@/lib/queries/signing/wallet";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

export function useConfiguredDao(accountId: string): string | undefined {
  return useWatchlist().contracts.find((listed) => listed.accountId === accountId)?.dao;
}

/** Who a rehearsal tries as signers where the contract does not name its own. */
export function useLikelySigners(accountId: string): string[] {
  return [useViewer(), useConfiguredDao(accountId)].filter((signer) => typeof signer === "string");
}
