import { describeAdapter } from "@/lib/governance/adapters";
import { MAX_HISTORY_PAGE, readHistory } from "@/lib/governance/history";
import type { GovernedContract, HistoryPage } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { AirlockError } from "@/lib/near/error";
import type { Past } from "./evidence";

const MAX_PAGES = 10;

/** The newest part of the history, at the block that the contract was read at. */
export async function readPast(
  reader: Reader,
  contract: GovernedContract,
  signal?: AbortSignal,
): Promise<Past> {
  if (!describeAdapter(contract.adapter).capabilities.history) {
    throw new AirlockError("NO_HISTORY", "This contract keeps no history.");
  }
  const options = { limit: MAX_HISTORY_PAGE, blockId: contract.account.blockHash, signal };
  const past: Past = { entries: [], complete: contract.historyLength === 0 };
  let before: number | null = null;
  for (let pages = 0; pages < MAX_PAGES && !past.complete; pages++) {
    const page: HistoryPage = await readHistory(reader, contract, { ...options, before });
    past.entries.push(...page.entries);
    past.complete = page.next === null;
    before = page.next;
  }
  return past;
}
