import type { NodeWait } from "./node-wait";
import type { Slot } from "./pace";
import type { RpcNode } from "./rpc-node";
import type { Priority } from "./types";

/** A request's place in line, which it keeps through its retries. */
export interface Ticket {
  priority: Priority;
  number: number;
  /** The nodes that it may still go to, each with the earliest time. */
  nodes: Map<RpcNode, number>;
}

export interface Turn {
  node: RpcNode;
  slot: Slot;
}

export interface Scheduler {
  /** Waits until one of the ticket's nodes can take it. Null once it has none left. */
  turn(ticket: Ticket, signal?: AbortSignal): Promise<Turn | null>;
  /** Call it when a request has ended. */
  advance(): void;
  /** No request that is now in line waits for this node any longer. */
  giveUp(node: RpcNode): void;
}

const RANKS: Record<Priority, number> = { signing: 0, review: 1, list: 2 };
/** Light use stays with one node, whose blocks are in step with themselves. Each run of so many moves on. */
const SPREAD = { requests: 8, windowMs: 10_000 };
/** A shorter wait is not worth a word. */
const NOTICEABLE_MS = 900;
/** A learnt limit lapses with time, so a long wait is looked at again. */
const MAX_SLEEP_MS = 5000;

export function loadOf({ pace }: RpcNode, nowMs: number): number {
  return Math.floor(pace.sentSince(nowMs - SPREAD.windowMs) / SPREAD.requests);
}

/** Sound nodes by their load, then the others by how long ago they failed. Equals keep their order. */
export function bestFirst(nodes: RpcNode[], nowMs: number): RpcNode[] {
  const rank = (node: RpcNode): number => (node.sound ? loadOf(node, nowMs) : (node.missedAtMs ?? 0));
  return nodes.toSorted((a, b) => Number(b.sound) - Number(a.sound) || rank(a) - rank(b));
}

function waitFor({ host, pace }: RpcNode, priority: Priority, nowMs: number): NodeWait | null {
  const { refusal } = pace;
  const untilMs = pace.readyAt(priority, nowMs);
  const allowance = pace.allowance(priority, nowMs);
  const perMinute = allowance && Math.round((allowance.requests * 60_000) / allowance.windowMs);
  if (!refusal)
    return untilMs > nowMs && perMinute ? { host, reason: "paced", untilMs, priority, perMinute } : null;
  const reason = refusal.asked ? "asked" : refusal.said ? "refused" : "silent";
  return { host, reason, untilMs, priority, perMinute };
}

interface Waiter {
  ticket: Ticket;
  resolve(turn: Turn | null): void;
}

/** One line for all of a network's nodes. The most urgent request goes to the best node that has room for it. */
export function createScheduler(onWait?: (wait: NodeWait | null) => void): Scheduler {
  let line: Waiter[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let shown: NodeWait | null = null;
  let heldSinceMs: number | null = null;

  function report(nowMs: number): void {
    const ticket = line[0]?.ticket;
    const waits = ticket ? [...ticket.nodes.keys()].map((node) => waitFor(node, ticket.priority, nowMs)) : [];
    const [soonest = null] = waits.every((wait) => wait !== null)
      ? waits.sort((a, b) => a.untilMs - b.untilMs)
      : [];
    heldSinceMs = soonest ? (heldSinceMs ?? nowMs) : null;
    const wait = soonest && soonest.untilMs - (heldSinceMs ?? nowMs) >= NOTICEABLE_MS ? soonest : null;
    if (JSON.stringify(wait) === JSON.stringify(shown)) return;
    shown = wait;
    onWait?.(wait);
  }

  function advance(): void {
    clearTimeout(timer);
    const nowMs = performance.now();
    let nextMs = nowMs + MAX_SLEEP_MS;
    line = line.filter(({ ticket: { priority, nodes }, resolve }) => {
      const ready = [...nodes].flatMap(([node, notBeforeMs]) => {
        if (node.pace.isFull(priority)) return [];
        const atMs = Math.max(notBeforeMs, node.pace.readyAt(priority, nowMs));
        if (atMs > nowMs) nextMs = Math.min(nextMs, atMs);
        return atMs > nowMs ? [] : node;
      });
      const [node] = ready.length > 1 ? bestFirst(ready, nowMs) : ready;
      if (!node && nodes.size > 0) return true;
      resolve(node ? { node, slot: node.pace.start(priority, nowMs) } : null);
      return false;
    });
    if (line.length > 0) timer = setTimeout(advance, Math.ceil(nextMs - nowMs));
    report(nowMs);
  }

  return {
    advance,
    turn: (ticket, signal) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        const waiter: Waiter = {
          ticket,
          resolve(turn) {
            signal?.removeEventListener("abort", leave);
            resolve(turn);
          },
        };
        function leave(): void {
          line = line.filter((other) => other !== waiter);
          reject(signal?.reason);
          advance();
        }
        signal?.addEventListener("abort", leave, { once: true });
        const isAhead = ({ ticket: other }: Waiter): boolean =>
          (RANKS[other.priority] - RANKS[ticket.priority] || other.number - ticket.number) < 0;
        line.splice(line.findLastIndex(isAhead) + 1, 0, waiter);
        advance();
      }),
    giveUp(node) {
      for (const { ticket } of line) ticket.nodes.delete(node);
    },
  };
}
