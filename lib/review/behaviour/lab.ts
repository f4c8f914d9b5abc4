import { toProblem } from "@/lib/near/error";
import { TGAS } from "@/lib/near/units";
import type { Copy } from "@/lib/review/rehearsal/copy";
import type { Page } from "@/lib/review/rehearsal/remote-storage";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { createOverlay } from "@/lib/vm/overlay";
import { type ByteText, fromByteText, toByteText } from "./byte-text";
import type { CallRequest } from "./model";
import { runTrial, type Side, type Trial, withRecords } from "./trial";

/** With the twenty or so that the rest of a review makes, it stays under 120. */
export const MAX_REQUESTS = 90;
/** A call that burns more on the old code is left out, so that no method can hold the review up. */
const TRIAL_GAS = 100n * TGAS;

export interface RunOptions {
  /** How many records it may fetch, while the review has requests left. */
  fetches?: number;
  /** For the reviewer's own calls: the protocol's gas limit, and fetches that count against nothing. */
  unsparing?: boolean;
}

/** The two sides of an upgrade, and the one purse from which all reads of the node are paid. */
export interface Lab {
  old: Side;
  next: Side;
  requestsLeft(): number;
  /** Why the node stopped answering, after which nothing more is fetched. */
  interrupted(): string | null;
  run(side: Side, call: CallRequest, options?: RunOptions): Promise<Trial>;
  page(prefix: ByteText, afterKey: ByteText | null, limit: number): Promise<Page | null>;
  /** Undefined for a record that has not been fetched. */
  peek(side: Side, key: ByteText): ByteText | null | undefined;
}

/** Other code locks another amount, so the new side is given the old one's balance and size, and its block. */
function levelled(after: Copy, before: Copy): Side {
  const { accountId } = after;
  const state = createOverlay(after.runtime.state);
  const [was, is] = [before.runtime.state.account(accountId), state.account(accountId)];
  if (was && is) state.setAccount(accountId, { ...is, balance: was.balance, storageBytes: was.storageBytes });
  return { accountId, runtime: { ...after.runtime, state, block: before.runtime.block } };
}

export function createLab(before: Copy, after: Copy): Lab {
  const { storage, signal } = before;
  const mostGas = BigInt(before.runtime.config.wasm_config.limit_config.max_gas_burnt);
  let requestsLeft = MAX_REQUESTS;
  let interrupted: string | null = null;

  async function request<T>(send: () => Promise<T>): Promise<T | null> {
    try {
      return interrupted ? null : await send();
    } catch (error) {
      signal?.throwIfAborted();
      interrupted = toProblem(error).message;
      return null;
    }
  }

  async function run(side: Side, call: CallRequest, options: RunOptions = {}): Promise<Trial> {
    const { fetches = 0, unsparing } = options;
    if (call.follows) {
      const { follows, ...alone } = call;
      const first = await run(side, follows, options);
      const trial =
        first.status === "unknown" ? first : await run(withRecords(side, first.writes), alone, options);
      return { ...trial, call };
    }
    for (let fetched = 0; ; fetched++) {
      signal?.throwIfAborted();
      const trial = await whenLoaded(() => runTrial(side, call, unsparing ? mostGas : TRIAL_GAS));
      const { wanted } = trial;
      if (trial.failure?.kind === "gas" && !unsparing && trial.gasBurnt >= TRIAL_GAS)
        return { ...trial, status: "unknown" };
      if (wanted === null || interrupted || fetched >= fetches || (requestsLeft <= 0 && !unsparing))
        return trial;
      if (!unsparing) requestsLeft--;
      await request(() => storage.load(fromByteText(wanted)));
    }
  }

  return {
    old: { accountId: before.accountId, runtime: before.runtime },
    next: levelled(after, before),
    requestsLeft: () => requestsLeft,
    interrupted: () => interrupted,
    run,
    page(prefix, afterKey, limit) {
      requestsLeft--;
      return request(() =>
        storage.page(fromByteText(prefix), afterKey === null ? null : fromByteText(afterKey), limit),
      );
    },
    peek({ accountId, runtime }, key) {
      try {
        const value = runtime.state.data(accountId, fromByteText(key));
        return value && toByteText(value);
      } catch {
        return undefined;
      }
    },
  };
}
