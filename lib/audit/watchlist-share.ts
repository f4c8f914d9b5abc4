import { asciiJson } from "./json-file";
import type { ListedContract } from "./listed-contract";

export const WATCHLIST_FORMAT = { format: "airlock-watchlist", version: 1 } as const;

/** `network` is the chain's name, such as `mainnet`. */
export function watchlistJson(network: string, contracts: readonly ListedContract[]): string {
  const entries = contracts.map(({ accountId, label, interface: kind, dao }) => ({
    accountId,
    label,
    interface: kind,
    dao,
  }));
  return asciiJson({ ...WATCHLIST_FORMAT, network, contracts: entries });
}

/**
 * A link carries account ids alone: a label or a DAO from a stranger could pass one contract off as another.
 * They go in the fragment, which no host logs or limits in length.
 */
export function shareFragment(contracts: readonly ListedContract[]): string {
  return `#watch=${contracts.map(({ accountId }) => accountId).join(",")}`;
}

/** The list in a link's fragment, as text for `parseWatchlist`; null where it has none. */
export function sharedList(fragment: string): string | null {
  return new URLSearchParams(fragment.replace(/^#/, "")).get("watch");
}
