import { describeAdapter } from "@/lib/governance/adapters";
import { MAX_HISTORY_PAGE, readHistory } from "@/lib/governance/history";
import type { HistoryEntry, Summary } from "@/lib/governance/model";
import { readSummary } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import { AirlockError, type Problem, toProblem } from "@/lib/near/error";
import { getBlock, getChainId } from "@/lib/near/read";
import type { Block } from "@/lib/near/types";
import { mapLimited } from "./map-limited";

export interface ContractHistory {
  accountId: string;
  /** Null where it could not be read. */
  contract: Summary | null;
  /** Newest first. */
  entries: HistoryEntry[];
  /** Why `entries` is not the whole of its past: NO_HISTORY, INCOMPLETE_HISTORY, or a failed read's code. */
  problem: Problem | null;
}

/** The whole history of some contracts as it stood at one block. */
export interface Snapshot {
  chainId: string;
  block: Block;
  histories: ContractHistory[];
}

/** A contract whose entries are missing, in part or whole. */
export interface Gap {
  accountId: string;
  problem: Problem;
}

export interface SnapshotProgress {
  entries: number;
  /** Of the contracts reached so far. */
  totalEntries: number;
  contracts: number;
  totalContracts: number;
}

interface Options {
  signal?: AbortSignal;
  onProgress?: (progress: SnapshotProgress) => void;
}

export function keepsHistory(contract: Summary): boolean {
  return describeAdapter(contract.adapter).capabilities.history;
}

export function noHistory(contract: Summary): Problem {
  const { label } = describeAdapter(contract.adapter);
  return { code: "NO_HISTORY", message: `${contract.accountId} keeps no history on chain (${label}).` };
}

/** Whether the problem hides something that the chain could have told. */
export function isFailure(problem: Problem): boolean {
  return problem.code !== "NO_HISTORY";
}

export function gapsOf({ histories }: Snapshot): Gap[] {
  return histories.flatMap(({ accountId, problem }) => (problem ? { accountId, problem } : []));
}

function requireWhole({ accountId, historyLength }: Summary, entries: HistoryEntry[]): void {
  const length = historyLength ?? entries.length;
  if (entries.length === length && entries.every(({ index }, place) => index === length - 1 - place)) return;
  throw new AirlockError(
    "INCOMPLETE_HISTORY",
    `${accountId} counts ${length} history entries, but gave ${entries.length} that do not make them up.`,
    { hint: "Its storage or code was changed outside governance. Compare it with an older export." },
  );
}

/** A contract that fails is kept, with its problem: it is never left out. */
export async function readSnapshot(
  reader: Reader,
  accountIds: readonly string[],
  { signal, onProgress }: Options = {},
): Promise<Snapshot> {
  const [chainId, block] = await Promise.all([
    getChainId(reader.client, { signal }),
    getBlock(reader.client, { signal }),
  ]);
  const pinned = { blockId: block.hash, signal };
  const progress = { entries: 0, totalEntries: 0, contracts: 0, totalContracts: accountIds.length };

  async function fill(history: ContractHistory): Promise<void> {
    const contract = await readSummary(reader, history.accountId, pinned);
    history.contract = contract;
    if (!keepsHistory(contract)) {
      history.problem = noHistory(contract);
      return;
    }
    progress.totalEntries += contract.historyLength ?? 0;
    let before: number | undefined;
    do {
      const page = await readHistory(reader, contract, { before, limit: MAX_HISTORY_PAGE, ...pinned });
      history.entries.push(...page.entries);
      progress.entries += page.entries.length;
      onProgress?.({ ...progress });
      before = page.next ?? undefined;
    } while (before !== undefined);
    requireWhole(contract, history.entries);
  }

  const histories = await mapLimited(accountIds, async (accountId) => {
    const history: ContractHistory = { accountId, contract: null, entries: [], problem: null };
    try {
      await fill(history);
    } catch (error) {
      signal?.throwIfAborted();
      history.problem = toProblem(error);
    }
    progress.contracts++;
    onProgress?.({ ...progress });
    return history;
  });
  return { chainId, block, histories };
}
