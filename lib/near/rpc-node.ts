import { AirlockError } from "./error";
import type { Pace, Slot } from "./pace";
import { revealLine } from "./text";
import { type Exchange, type ExchangeOptions, exchange } from "./transport";

/** Why one node gave nothing to go on. */
export interface Miss {
  code: "RPC_UNAVAILABLE" | "WRONG_CHAIN" | "NODE_LAGGING" | "UNKNOWN_BLOCK";
  reason: string;
  /** The node turned it down for now, which is worth waiting out. */
  limited?: boolean;
}

export interface RpcNode {
  url: string;
  /** What messages call it: the rest of its address may hold an API key. */
  host: string;
  pace: Pace;
  /** Whether it is on the right chain. Only a pass is kept, so that a node which recovers is used again. */
  check?: Promise<Miss | null>;
  /** Whether its last answer was usable. */
  sound: boolean;
  /** Undefined until it has failed, and until it has answered. */
  missedAtMs?: number;
  answeredAtMs?: number;
  /** How long its last miss took. */
  wastedMs: number;
  asked: number;
}

/** A node that has been silent for longer was not cut off by a limit. */
const RECENT_MS = 120_000;

export function toNode(url: string, pace: Pace): RpcNode {
  if (/^https?:\/\//i.test(url) && URL.canParse(url))
    return { url, host: new URL(url).host, pace, sound: false, wastedMs: 0, asked: 0 };
  throw new AirlockError("INVALID_RPC_URL", `"${revealLine(url)}" is not the address of an RPC node.`, {
    hint: "Write a whole address that starts with https:// or http://.",
  });
}

/** One exchange, which the node's pace learns from. A fault keeps its `limited` only if it is taken for a limit. */
export async function post(
  node: RpcNode,
  slot: Slot,
  call: { method: string; params: unknown },
  options: ExchangeOptions,
): Promise<Exchange> {
  const reply = await exchange(node.url, call, options).catch((aborted) => {
    node.pace.abandon(slot);
    throw aborted;
  });
  const nowMs = performance.now();
  if (reply.kind !== "fault") {
    node.answeredAtMs = nowMs;
    node.pace.served(slot);
    return reply;
  }
  const wasBusy = node.answeredAtMs !== undefined && nowMs - node.answeredAtMs < RECENT_MS;
  if (reply.limited === "said" || (reply.limited && wasBusy)) {
    node.pace.refused(slot, reply, nowMs);
    return reply;
  }
  node.pace.withdraw(slot);
  return { ...reply, limited: undefined };
}
