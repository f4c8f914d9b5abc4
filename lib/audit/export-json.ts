import { describeAdapter } from "@/lib/governance/adapters";
import type { InterfaceId } from "@/lib/governance/model";
import type { Problem } from "@/lib/near/error";
import { type HistoryFilter, matchesFilter } from "./filter";
import { type CodeRecord, codeRecord, type EntryRecord, entryRecord, isoTime } from "./records";
import type { Snapshot } from "./snapshot";

export const HISTORY_FORMAT = { format: "airlock-history", version: 1 } as const;

export interface ExportedContract extends CodeRecord {
  accountId: string;
  interface: InterfaceId | null;
  /** Before the filter. */
  historyLength: number | null;
  problem: Problem | null;
  entries: EntryRecord[];
}

export interface HistoryExport {
  format: typeof HISTORY_FORMAT.format;
  version: typeof HISTORY_FORMAT.version;
  /** The chain's own id, such as `mainnet`. A node's address is left out, since it may hold an API key. */
  network: string;
  block: { height: number; hash: string; time: string };
  filter: HistoryFilter;
  contracts: ExportedContract[];
}

export function buildExport(
  { chainId, block, histories }: Snapshot,
  filter: HistoryFilter = {},
): HistoryExport {
  return {
    ...HISTORY_FORMAT,
    network: chainId,
    block: { height: block.height, hash: block.hash, time: isoTime(block.timestampNs) },
    filter,
    contracts: histories.map(({ accountId, contract, entries, problem }) => ({
      accountId,
      interface: contract && describeAdapter(contract.adapter).interface,
      ...codeRecord(contract?.account.checksum ?? null),
      historyLength: contract?.historyLength ?? null,
      problem,
      entries: entries.filter((entry) => matchesFilter(entry, filter)).map(entryRecord),
    })),
  };
}

export function exportFileName({ network, block }: HistoryExport, extension: "csv" | "json"): string {
  return `airlock-history-${network.replace(/[^\w-]/g, "").slice(0, 40)}-${block.height}.${extension}`;
}
