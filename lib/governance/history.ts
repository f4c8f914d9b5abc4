import type { ReadOptions } from "@/lib/near/types";
import { getAdapter } from "./adapters";
import type { HistoryEntry, HistoryPage, PolicyChange, Proposal, Summary } from "./model";
import { type Reader, viewsOf } from "./reader";

type Contract = Pick<Summary, "accountId" | "adapter">;

export const MAX_HISTORY_PAGE = 100;

/** One page, newest first. It is empty for an interface that keeps none: ask `capabilities.history`. */
export async function readHistory(
  reader: Reader,
  contract: Contract,
  { before, limit = 50, ...options }: ReadOptions & { before?: number | null; limit?: number } = {},
): Promise<HistoryPage> {
  const range = { before: before ?? undefined, limit: Math.min(limit, MAX_HISTORY_PAGE) };
  const views = viewsOf(reader.client, contract.accountId, options);
  return (await getAdapter(contract.adapter).readHistory?.(views, range)) ?? { entries: [], next: null };
}

export async function findHistoryEntry(
  reader: Reader,
  contract: Contract,
  id: number,
  options: ReadOptions = {},
): Promise<HistoryEntry | null> {
  const views = viewsOf(reader.client, contract.accountId, options);
  return (await getAdapter(contract.adapter).findHistoryEntry?.(views, id)) ?? null;
}

export type FoundProposal =
  | { state: "open"; kind: "code"; proposal: Proposal }
  | { state: "open"; kind: "policy"; change: PolicyChange }
  | { state: "closed"; entry: HistoryEntry };

/** The proposal or policy change with this id, open or closed; null if there has been none. */
export async function findProposal(
  reader: Reader,
  contract: Summary,
  id: number,
  options: ReadOptions = {},
): Promise<FoundProposal | null> {
  if (contract.proposal?.id === id) return { state: "open", kind: "code", proposal: contract.proposal };
  if (contract.policyChange?.id === id)
    return { state: "open", kind: "policy", change: contract.policyChange };
  const entry = await findHistoryEntry(reader, contract, id, options);
  return entry && { state: "closed", entry };
}
