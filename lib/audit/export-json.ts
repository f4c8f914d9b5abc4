import { describeAdapter } from "@/lib/governance/adapters";
import type { HistoryEntry, InterfaceId } from "@/lib/governance/model";
import type { Problem } from "@/lib/near/error";
import { type HistoryFilter, matchesFilter } from "./filter";
import { asciiJson } from "./json-file";
import { type CodeRecord, codeRecord, entryRecord, isoTime } from "./records";
import type { Snapshot } from "./snapshot";

export const HISTORY_FORMAT = { format: "airlock-history", version: 1 } as const;

export interface ExportedContract extends CodeRecord {
  accountId: string;
  interface: InterfaceId | null;
  /** Before the filter. */
  historyLength: number | null;
  problem: Problem | null;
  /** Each becomes a record only as it is written. */
  entries: HistoryEntry[];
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
      entries: entries.filter((entry) => matchesFilter(entry, filter)),
    })),
  };
}

/** The file in pieces, so that a page can breathe between them however long it is. */
export function* historyJson(exported: HistoryExport): Generator<string> {
  const contracts = exported.contracts.map((contract) => ({ ...contract, entries: [] }));
  // No text can pass for this key, since its quotes would be escaped.
  const [head = "", ...tails] = asciiJson({ ...exported, contracts }).split(/(?<="entries": \[)/);
  yield head;
  for (const [place, { entries }] of exported.contracts.entries()) {
    for (const [at, entry] of entries.entries()) {
      const indented = `\n${asciiJson(entryRecord(entry)).trimEnd()}`.replaceAll("\n", "\n        ");
      yield indented + (at < entries.length - 1 ? "," : "\n      ");
    }
    yield tails[place] ?? "";
  }
}

export function exportFileName({ network, block }: HistoryExport, extension: "csv" | "json"): string {
  return `airlock-history-${network.replace(/[^\w-]/g, "").slice(0, 40)}-${block.height}.${extension}`;
}
