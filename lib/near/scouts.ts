import { checkChain, type Expected } from "./ask-node";
import type { RpcNode } from "./rpc-node";

const AGAIN_AFTER_MS = 30_000;
/** Longer than the gap between one request of a task and its next. */
const IDLE_MS = 100;

export interface Scouts {
  send(): void;
  /** A command must not be kept from ending by a node that it never needed. */
  recallIf(isIdle: () => boolean): void;
}

/** Checks the nodes that are not in use, on the side. Load is spread only to one that has passed. */
export function createScouts(nodes: RpcNode[], expected: Expected, onReturn: () => void): Scouts {
  const out = new Map<RpcNode, AbortController>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function scout(node: RpcNode): Promise<void> {
    const recall = new AbortController();
    out.set(node, recall);
    const miss = await checkChain(node, expected, recall.signal).catch(() => undefined);
    out.delete(node);
    if (miss) node.missedAtMs = performance.now();
    if (miss === null) {
      node.sound = true;
      node.check = Promise.resolve(null);
    }
    onReturn();
  }

  return {
    send() {
      const nowMs = performance.now();
      for (const node of nodes) {
        const isDue = node.missedAtMs === undefined || nowMs - node.missedAtMs > AGAIN_AFTER_MS;
        if (!node.sound && isDue && !out.has(node) && node.pace.readyAt("list", nowMs) <= nowMs)
          void scout(node);
      }
    },
    recallIf(isIdle) {
      clearTimeout(timer);
      if (out.size === 0) return;
      timer = setTimeout(() => {
        if (isIdle()) for (const recall of out.values()) recall.abort();
      }, IDLE_MS);
    },
  };
}
