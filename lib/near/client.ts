import { AirlockError } from "./error";
import { field } from "./field";
import { rpcError } from "./rpc-error";
import { sleep } from "./sleep";
import { revealLine } from "./text";
import { type Exchange, exchange } from "./transport";
import type { NearClient } from "./types";

export interface ClientOptions {
  /** In order of preference. */
  rpcUrls: string[];
  /** A node that reports another chain is never believed. Left out, the nodes must agree with the first to answer. */
  chainId?: string;
  /** How long one node may take to begin its answer. */
  timeoutMs?: number;
  /** The wait once every node has failed; it doubles each time. */
  backoffMs?: number;
}

/** Why one node gave nothing to go on. */
interface Miss {
  code: "RPC_UNAVAILABLE" | "WRONG_CHAIN" | "NODE_LAGGING" | "UNKNOWN_BLOCK";
  reason: string;
}

interface Node {
  url: string;
  /** What errors call it: the rest of its address may hold an API key. */
  host: string;
  check?: Promise<Miss | null>;
  restsUntil: number;
  asked: number;
}

const HINTS: Record<Miss["code"], string> = {
  RPC_UNAVAILABLE: "Check your connection and try again, or use another RPC node.",
  WRONG_CHAIN: "Use an RPC node of the selected network.",
  NODE_LAGGING: "Try again shortly, or use another RPC node. If a local chain was restarted, reload.",
  UNKNOWN_BLOCK: "Try again: the node may be behind, or the block too old for it.",
};

const ROUNDS = 4;
const MAX_REST_MS = 10_000;
/** A send uploads up to 2 MB and then waits for its receipts. */
const SEND_TIMEOUTS = 4;
/**
 * How many reads go out beside a node's check. A browser sends a CORS preflight for every request that starts
 * before the first is answered, and over HTTP/1.1 it has six connections for them all.
 */
const FIRST_READS = 5;
/** Requests that must not be repeated once they may have arrived. */
const SENDS = /^(send_tx|broadcast_tx_|sandbox_)/;

function toNode(url: string): Node {
  if (/^https?:\/\//i.test(url) && URL.canParse(url))
    return { url, host: new URL(url).host, restsUntil: 0, asked: 0 };
  throw new AirlockError("INVALID_RPC_URL", `"${revealLine(url)}" is not the address of an RPC node.`, {
    hint: "Write a whole address that starts with https:// or http://.",
  });
}

function heightOf(reply: Exchange): number | undefined {
  const height =
    reply.kind === "result"
      ? (field(reply.result, "block_height") ?? field(reply.result, "header", "height"))
      : field(reply, "error", "cause", "info", "block_height");
  return typeof height === "number" ? height : undefined;
}

export function createClient(options: ClientOptions): NearClient {
  const { timeoutMs = 12_000, backoffMs = 250 } = options;
  let nodes = options.rpcUrls.map(toNode);
  if (nodes.length === 0)
    throw new AirlockError("INVALID_RPC_URL", "This network has no RPC node configured.");
  let chainId = options.chainId;
  /** The highest block seen at each finality. No later read may come from before it. */
  const heights = new Map<unknown, number>();

  function fault(node: Node, reply: Extract<Exchange, { kind: "fault" }>): Miss {
    if (reply.retryAfterMs) node.restsUntil = performance.now() + Math.min(reply.retryAfterMs, MAX_REST_MS);
    return { code: "RPC_UNAVAILABLE", reason: reply.reason };
  }

  async function checkChain(node: Node): Promise<Miss | null> {
    if (chainId === undefined && nodes.length === 1) return null;
    const reply = await exchange(node.url, { method: "status", params: [] }, timeoutMs);
    const reported = field(reply, "result", "chain_id");
    if (typeof reported === "string") chainId ??= reported;
    const syncing = field(reply, "result", "sync_info", "syncing") === true;
    if (reported === chainId && reported !== undefined && !syncing) return null;
    // Only a pass is remembered, so that a node which recovers is used again.
    node.check = undefined;
    if (reply.kind === "fault") return fault(node, reply);
    if (typeof reported !== "string")
      return { code: "RPC_UNAVAILABLE", reason: "did not say which chain it is on" };
    if (reported === chainId) return { code: "NODE_LAGGING", reason: "is still syncing" };
    return { code: "WRONG_CHAIN", reason: `is on the chain "${revealLine(reported, 40)}", not "${chainId}"` };
  }

  async function ask(
    node: Node,
    method: string,
    params: unknown,
    signal?: AbortSignal,
  ): Promise<{ result: unknown } | Miss> {
    const sends = SENDS.test(method);
    const restMs = node.restsUntil - performance.now();
    if (restMs > 0) await sleep(restMs, signal);
    const finality = field(params, "finality");
    const floor = heights.get(finality) ?? 0;

    // The first reads run alongside the check and are dropped if that fails. Anything else waits for it.
    node.check ??= checkChain(node);
    const check = node.check;
    const refusal = sends || node.asked++ >= FIRST_READS ? await check : null;
    if (refusal) return refusal;
    const reply = await exchange(
      node.url,
      { method, params },
      timeoutMs * (sends ? SEND_TIMEOUTS : 1),
      signal,
    );
    const miss = await check;
    if (miss) return miss;

    const height = finality === undefined ? undefined : heightOf(reply);
    if (height !== undefined && height < floor) {
      return {
        code: "NODE_LAGGING",
        reason: `is at block ${height}, behind block ${floor} that was already read`,
      };
    }
    if (height !== undefined) heights.set(finality, Math.max(height, heights.get(finality) ?? 0));
    if (reply.kind === "result") return reply;
    if (reply.kind === "fault" && (!sends || reply.turnedAway)) return fault(node, reply);

    const error =
      reply.kind === "error" ? rpcError(reply.error) : new AirlockError("RPC_UNAVAILABLE", reply.reason);
    if (error.code === "UNKNOWN_BLOCK") return { code: error.code, reason: "does not have that block" };
    if (error.code !== "RPC_UNAVAILABLE") throw error;
    if (!sends) return { code: error.code, reason: error.message };
    throw new AirlockError(
      "OUTCOME_UNKNOWN",
      `${node.host} ${error.message}, so the request may or may not have run.`,
      {
        hint: "Do not send it again before you have checked the chain.",
      },
    );
  }

  return {
    async request(method, params, { signal } = {}) {
      const misses = new Map<Node, Miss>();
      const deadline = performance.now() + 2 * timeoutMs;
      for (let round = 0; round < ROUNDS && performance.now() < deadline; round++) {
        const usable = nodes.filter((node) => misses.get(node)?.code !== "WRONG_CHAIN");
        if (usable.length === 0) break;
        // Jitter keeps the rows of a long list from all coming back at once.
        if (round > 0) await sleep(backoffMs * 2 ** (round - 1) * (1 + Math.random() / 2), signal);
        for (const node of usable) {
          const answer = await ask(node, method, params, signal);
          if ("result" in answer) return answer.result;
          misses.set(node, answer);
          nodes = [...nodes.filter((other) => other !== node), node];
        }
      }
      const codes = new Set([...misses.values()].map((miss) => miss.code));
      const [code = "RPC_UNAVAILABLE"] = codes.size === 1 ? codes : [];
      const reasons = [...misses].map(([node, miss]) => `${node.host} ${miss.reason}`);
      throw new AirlockError(code, `No RPC node gave a usable answer: ${reasons.join("; ")}.`, {
        hint: HINTS[code],
      });
    },
  };
}
