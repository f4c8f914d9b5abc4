import { sleep } from "@/lib/near/sleep";
import { tell } from "../terminal";
import type { Notice } from "./notice";
import type { Receiver, Refusal } from "./receiver";
import type { AlertState } from "./state";

export interface Outbox {
  /** Posts what is waiting to each receiver that is not resting after a failure. */
  deliver(): Promise<void>;
  /** Whether a receiver has yet to take something. */
  isWaiting(): boolean;
  /** Ends once the post under way, if any, is answered and recorded. No other follows. */
  close(): Promise<void>;
}

const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 300_000;
/** Chats take about a message a second, so a short wait is part of delivering several. */
const WAITED_OUT_MS = 10_000;
const MAX_ASKED_REST_MS = 3_600_000;

/** A notice is on disk before it is posted, and leaves only after a success. A crash between the two repeats it. */
export function openOutbox(state: AlertState, receivers: Receiver[], save: () => Promise<void>): Outbox {
  const rests = new Map<Receiver, { failures: number; untilMs: number }>();
  const inherited = new Set(receivers.length === 0 ? state.outbox : []);
  let delivering = Promise.resolve();
  let isClosed = false;

  async function post(receiver: Receiver, notice: Notice): Promise<Refusal | null> {
    const refusal = await receiver.post(notice);
    if (!refusal?.retryAfterMs || refusal.retryAfterMs > WAITED_OUT_MS) return refusal;
    await sleep(refusal.retryAfterMs);
    return receiver.post(notice);
  }

  /** With no receiver, what an earlier run could not post is kept for one that has. */
  function dropDelivered(): void {
    state.outbox = state.outbox.filter((entry) =>
      receivers.length === 0
        ? inherited.has(entry)
        : receivers.some(({ key }) => !entry.deliveredTo.includes(key)),
    );
  }

  async function deliverTo(receiver: Receiver): Promise<void> {
    const { failures = 0, untilMs = 0 } = rests.get(receiver) ?? {};
    if (performance.now() < untilMs) return;
    rests.delete(receiver);
    for (const { notice, deliveredTo } of state.outbox) {
      if (isClosed || deliveredTo.includes(receiver.key)) continue;
      const refusal = await post(receiver, notice);
      if (!refusal) {
        deliveredTo.push(receiver.key);
        dropDelivered();
        await save();
        continue;
      }
      tell([{ text: `Not delivered yet: ${receiver.name} ${refusal.why}.`, style: "yellow" }]);
      const backoffMs = Math.min(FIRST_REST_MS * 2 ** failures, LONGEST_REST_MS);
      const askedMs = Math.min(refusal.retryAfterMs ?? 0, MAX_ASKED_REST_MS);
      rests.set(receiver, {
        failures: failures + 1,
        untilMs: performance.now() + Math.max(backoffMs, askedMs),
      });
      // Order is kept, except that one message which is never taken must not hold back the rest.
      if (!refusal.isOfMessage) return;
    }
  }

  return {
    deliver() {
      delivering = (async () => {
        dropDelivered();
        for (const receiver of receivers) await deliverTo(receiver);
      })();
      return delivering;
    },
    isWaiting: () => receivers.length > 0 && state.outbox.length > 0,
    close() {
      isClosed = true;
      return delivering;
    },
  };
}
