import type { AdapterStore } from "@/lib/governance/reader";
import type { RouteTransaction } from "@/lib/governance/route";
import { storageCost } from "@/lib/near/cost";
import type { NearClient } from "@/lib/near/types";
import { deriveId } from "@/lib/vm/ids";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { type AccountChanges, createOverlay } from "@/lib/vm/overlay";
import { type Simulation, type SimulationOptions, simulateTransaction } from "@/lib/vm/simulate";
import { runningCode } from "@/lib/vm/state";
import type { Runtime, ViewResult } from "@/lib/vm/types";
import { runView } from "@/lib/vm/view";
import { changesCode, type Deploy, deploysOf } from "./deploys";
import type { RemoteStorage } from "./remote-storage";

export const MAX_RECEIPTS = 100;
export const MAX_OTHER_ACCOUNTS = 20;
const SECOND_NS = 1_000_000_000n;

/** The chain at one moment of a rehearsal of one account. It never changes: each step gives a new copy on top of it. */
export interface Copy {
  accountId: string;
  runtime: Runtime;
  adapters: AdapterStore;
  /** The records of `accountId` as they are on chain, under every step of the rehearsal. */
  storage: RemoteStorage;
  /** Where it was copied from. */
  origin: { client: NearClient; blockId: string };
  /** The yoctoNEAR that were put on the account, and that it does not really have. */
  loan: bigint;
  signal?: AbortSignal;
}

export interface Played extends Simulation {
  transaction: RouteTransaction;
  before: Copy;
  after: Copy;
  /** The copy just before the receipt that changed its code; `before` if none did. */
  atDeploy: Copy;
  /** Of the account under review. */
  changes: AccountChanges;
  changesOf(accountId: string): AccountChanges;
  /** The accounts that were written to. */
  touched: string[];
  deploys: Deploy[];
}

export interface PlayOptions extends Pick<SimulationOptions, "intercept"> {
  /** Follow no receipt to another account. */
  alone?: boolean;
}

/** `play` for a caller that has a `whenLoaded` of its own. */
export function simulate(before: Copy, transaction: RouteTransaction, options: PlayOptions = {}): Played {
  const { accountId, runtime } = before;
  before.signal?.throwIfAborted();
  const state = createOverlay(runtime.state);
  const reached = new Set([accountId]);
  let atDeploy = before;
  const simulation = simulateTransaction({ ...runtime, state }, transaction, {
    follows(id) {
      if (!options.alone && reached.size <= MAX_OTHER_ACCOUNTS) reached.add(id);
      return reached.has(id);
    },
    intercept(receipt) {
      if (atDeploy === before && receipt.receiverId === accountId && receipt.actions.some(changesCode)) {
        const snapshot = createOverlay(runtime.state);
        state.commitTo(snapshot);
        atDeploy = { ...before, runtime: { ...runtime, state: snapshot } };
      }
      return options.intercept?.(receipt) ?? receipt;
    },
    maxReceipts: MAX_RECEIPTS,
  });
  // Time stands still, so that views differ by the upgrade alone and a short expiry is not overrun.
  const block = { ...runtime.block, height: runtime.block.height + 1, hash: deriveId(runtime.block.hash) };
  return {
    ...simulation,
    transaction,
    before,
    after: { ...before, runtime: { ...runtime, state, block } },
    atDeploy,
    touched: state.touched(),
    changes: state.changes(accountId),
    changesOf: state.changes,
    deploys: deploysOf(simulation, state, accountId),
  };
}

/** Runs a transaction to its end, loading other accounts as its receipts reach them. */
export function play(before: Copy, transaction: RouteTransaction, options?: PlayOptions): Promise<Played> {
  return whenLoaded(() => simulate(before, transaction, options));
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

export function waitForHeight(copy: Copy, height: number): Copy {
  const { block } = copy.runtime;
  return waitUntil(copy, block.timestampNs + BigInt(height - block.height) * SECOND_NS);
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
  return runningCode(runtime.state, accountId)?.code ?? new Uint8Array();
}

/** Of the code that an account runs. It loads no code but a global contract's. */
export function checksumOf({ runtime: { state }, ...copy }: Copy, accountId = copy.accountId): string | null {
  const account = state.account(accountId);
  return (account?.global ? runningCode(state, accountId) : account)?.checksum ?? null;
}
