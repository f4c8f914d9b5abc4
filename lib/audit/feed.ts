import type { HistoryEntry, HistoryPage, Summary } from "@/lib/governance/model";
import { toProblem } from "@/lib/near/error";
import { dayStartNs, type HistoryFilter, matchesFilter } from "./filter";
import { mapLimited } from "./map-limited";
import { type Gap, keepsHistory, noHistory } from "./snapshot";

export interface FeedRow {
  accountId: string;
  entry: HistoryEntry;
}

/** The newest matching entries of several contracts. */
export interface Feed {
  rows: FeedRow[];
  /** There may be older ones. */
  more: boolean;
  gaps: Gap[];
  contractsRead: number;
  entriesRead: number;
}

/** Where a feed reads from. A page caches these, so that a longer feed or another filter asks for little. */
export interface FeedSource {
  summary(accountId: string): Promise<Summary>;
  page(contract: Summary, before: number | undefined): Promise<HistoryPage>;
}

interface Options {
  filter: HistoryFilter;
  limit: number;
  signal?: AbortSignal;
  /** Gets a way to see what is known so far, which costs a sort and so is left to the listener's pace. */
  onProgress?: (current: () => Feed) => void;
}

/** A history that has been read back to `oldest`. */
interface Cursor {
  contract: Summary;
  before: number;
  oldest: FeedRow;
}

export function newestFirst(a: FeedRow, b: FeedRow): number {
  const sameContract = a.accountId === b.accountId;
  return (
    Number(b.entry.closedAtNs - a.entry.closedAtNs) ||
    (sameContract ? b.entry.index - a.entry.index : a.accountId < b.accountId ? -1 : 1)
  );
}

/** Reads each history only as far back as the first `limit` rows need, however long it is. */
export async function readFeed(
  source: FeedSource,
  accountIds: readonly string[],
  { filter, limit, signal, onProgress }: Options,
): Promise<Feed> {
  const rows: FeedRow[] = [];
  const gaps: Gap[] = [];
  const cursors = new Map<string, Cursor>();
  const counts = { contractsRead: 0, entriesRead: 0 };

  function current(): Feed {
    const more = rows.length > limit || cursors.size > 0;
    return { rows: rows.sort(newestFirst).slice(0, limit), more, gaps: [...gaps], ...counts };
  }

  async function advance(accountId: string, cursor?: Cursor): Promise<void> {
    signal?.throwIfAborted();
    cursors.delete(accountId);
    try {
      const contract = cursor?.contract ?? (await source.summary(accountId));
      if (!keepsHistory(contract)) gaps.push({ accountId, problem: noHistory(contract) });
      else if (contract.historyLength !== 0) take(contract, await source.page(contract, cursor?.before));
    } catch (error) {
      signal?.throwIfAborted();
      gaps.push({ accountId, problem: toProblem(error) });
    }
    if (!cursor) counts.contractsRead++;
    onProgress?.(current);
  }

  function take(contract: Summary, { entries, next }: HistoryPage): void {
    const { accountId } = contract;
    counts.entriesRead += entries.length;
    for (const entry of entries) if (matchesFilter(entry, filter)) rows.push({ accountId, entry });
    const entry = entries.at(-1);
    if (next === null || !entry || (filter.from && entry.closedAtNs < dayStartNs(filter.from))) return;
    cursors.set(accountId, { contract, before: next, oldest: { accountId, entry } });
  }

  /** The histories that may still hold something that comes before the last row. */
  function behind(): [string, Cursor][] {
    const last = rows.sort(newestFirst)[limit - 1];
    return [...cursors].filter(([, { oldest }]) => !last || newestFirst(oldest, last) < 0);
  }

  await mapLimited(accountIds, (accountId) => advance(accountId));
  for (let lagging = behind(); lagging.length > 0; lagging = behind()) {
    await mapLimited(lagging, ([accountId, cursor]) => advance(accountId, cursor));
  }
  return current();
}
