import { checkListSize, parseWatchlist, type WatchlistImport } from "@/lib/audit/watchlist-import";
import { AirlockError } from "@/lib/near/error";
import { readBytes } from "./files";
import { tell } from "./terminal";

/** Reads `--list` at once, and parses it when the network is known, naming each entry that is skipped. */
export async function readListFile(file: string): Promise<(network: string) => WatchlistImport["contracts"]> {
  const bytes = await readBytes(file, checkListSize);
  return (network) => {
    const { contracts, skipped } = parseWatchlist(bytes, network);
    tell(skipped.map(({ where, text, reason }) => `Skipped "${text}" (${where} of ${file}). ${reason}`));
    return contracts;
  };
}

export function noContracts(list: string | undefined): AirlockError {
  return list === undefined
    ? new AirlockError("USAGE", "No contract was named.", { hint: "Name one or more, or add --list FILE." })
    : new AirlockError("USAGE", `${list} names no contract of this network.`, { hint: "Correct the list." });
}
