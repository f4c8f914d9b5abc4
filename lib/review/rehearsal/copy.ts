import type { AdapterStore } from "@/lib/governance/reader";
import { storageCost } from "@/lib/near/cost";
import type { Transaction } from "@/lib/near/types";
import { deriveId } from "@/lib/vm/ids";
import { type AccountChanges, createOverlay } from "@/lib/vm/overlay";
import { type Simulation, simulateTransaction } from "@/lib/vm/simulate";
import type { Runtime, ViewResult } from "@/lib/vm/types";
import { runView } from "@/lib/vm/view";
import { whenLoaded } from "./remote-state";
import type { RemoteStorage } from "./remote-storage";

export const MAX_RECEIPTS = 100;
const SECOND_NS = 1_000_000_000n;

/** One account at one moment of a rehearsal. It never changes: each step gives a new copy on top of it. */
export interface Copy {
  accountId: string;
  runtime: Runtime;
  adapters: AdapterStore;
  /** The records of `accountId` as they are on chain, under every step of the rehearsal. */
  storage: RemoteStorage;
  /** The yoctoNEAR that were put on the account, and that it does not really have. */
  loan: bigint;
  signal?: AbortSignal;
}

export interface Played extends Simulation {
  transaction: Transaction;
  before: Copy;
  after: Copy;
  changes: AccountChanges;
}

export function play(before: Copy, transaction: Transaction): Promise<Played> {
  const { accountId, runtime } = before;
  return whenLoaded(() => {
    before.signal?.throwIfAborted();
    const state = createOverlay(runtime.state);
    const simulation = simulateTransaction({ ...runtime, state }, transaction, {
      follows: (id) => id === accountId,
      maxReceipts: MAX_RECEIPTS,
    });
    // Time stands still, so that views differ by the upgrade alone and a short expiry is not overrun.
    const block = { ...runtime.block, height: runtime.block.height + 1, hash: deriveId(runtime.block.hash) };
    const after = { ...before, runtime: { ...runtime, state, block } };
    return { ...simulation, transaction, before, after, changes: state.changes(accountId) };
  });
}

export function view(copy: Copy, method: string, args: Uint8Array, maxFetches?: number): Promise<ViewResult> {
  return whenLoaded(() => {
    copy.signal?.throwIfAborted();
    return runView(copy.runtime, { accountId: copy.accountId, method, args });
  }, maxFetches);
}

export function waitUntil(copy: Copy, timestampNs: bigint): Copy {
  const { block } = copy.runtime;
  if (timestampNs <= block.timestampNs) return copy;
  const height = block.height + Number((timestampNs - block.timestampNs) / SECOND_NS);
  return { ...copy, runtime: { ...copy.runtime, block: { ...block, height, timestampNs } } };
}

export function lend(copy: Copy, amount: bigint): Copy {
  const state = createOverlay(copy.runtime.state);
  const account = state.account(copy.accountId);
  if (account) state.setAccount(copy.accountId, { ...account, balance: account.balance + amount });
  return { ...copy, loan: copy.loan + amount, runtime: { ...copy.runtime, state } };
}

/** What the account would have beyond the cost of its storage, without the loan. */
export function headroomOf({ accountId, runtime, loan }: Copy): bigint {
  const account = runtime.state.account(accountId);
  return account
    ? account.balance + account.locked - loan - storageCost(account.storageBytes, runtime.config)
    : 0n;
}

export function codeOf({ accountId, runtime }: Copy): Uint8Array {
  return runtime.state.code(accountId) ?? new Uint8Array();
}

export function checksumOf({ accountId, runtime }: Copy): string | null {
  return runtime.state.account(accountId)?.checksum ?? null;
}
