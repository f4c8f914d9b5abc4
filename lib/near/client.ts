import { askNode, type Expected, SENDS } from "./ask-node";
import { AirlockError } from "./error";
import type { NodeWait } from "./node-wait";
import { Pace } from "./pace";
import { type Miss, type RpcNode, toNode } from "./rpc-node";
import { bestFirst, createScheduler, loadOf, type Ticket } from "./scheduler";
import { createScouts } from "./scouts";
import type { NearClient, Priority, RequestOptions } from "./types";
import { formatDuration } from "./units";

export interface ClientOptions {
  /** In order of preference. */
  rpcUrls: string[];
  /** A node that reports another chain is never believed. Left out, the nodes must agree with the first to answer. */
  chainId?: string;
  /** How long one node may take to begin its answer. */
  timeoutMs?: number;
  /** The wait before a node that failed is asked again; it doubles each time. */
  backoffMs?: number;
  /** How long a node may refuse everything before it is given up on. A wait that it names is kept even so. */
  patienceMs?: number;
  /** Each node's allowance, where it is known beforehand. A lower one is still learnt. */
  requestsPerMinute?: number;
  /** Told when requests begin to wait for a node, when that wait changes, and null when it is over. */
  onWait?: (wait: NodeWait | null) => void;
}

export interface RpcClient extends NearClient {
  /** The nodes' addresses, the one most likely to answer now first. For a library that makes its own requests. */
  bestUrls(): string[];
}

const HINTS: Record<Miss["code"], string> = {
  RPC_UNAVAILABLE: "Check your connection and try again, or use another RPC node.",
  WRONG_CHAIN: "Use an RPC node of the selected network.",
  NODE_LAGGING: "Try again shortly, or use another RPC node. If a local chain was restarted, reload.",
  UNKNOWN_BLOCK: "Try again: the node may be behind, or the block too old for it.",
};
const LIMITED_HINT = "Try again later, or use an RPC node with a higher limit.";

const TRIES = 4;
/** In backoffs: a minute and a half, which outlasts a limit by the minute. */
const PATIENCE = 360;
/** In backoffs. The more a node served before it fell silent, the longer the silence that a limit explains. */
const PATIENCE_PER_ANSWER = 32;
const MAX_ASKED_WAIT_MS = 15 * 60_000;

/** For a node that was given up on before this request had its turn. */
function refusedOthers({ pace }: RpcNode): Miss {
  return {
    code: "RPC_UNAVAILABLE",
    reason: pace.refusal?.said ? "is limiting requests" : "could not be reached",
  };
}

function noAnswer(misses: Map<RpcNode, Miss>): AirlockError {
  const codes = new Set([...misses.values()].map((miss) => miss.code));
  const [code = "RPC_UNAVAILABLE"] = codes.size === 1 ? codes : [];
  const reasons = [...misses].map(([{ host, pace }, { reason }]) => {
    const leftMs = pace.refusal?.asked ? pace.refusal.restsUntilMs - performance.now() : 0;
    return `${host} ${reason}${leftMs > 1000 ? ` and asks for a wait of ${formatDuration(Math.round(leftMs / 1000) * 1000)}` : ""}`;
  });
  const limited = [...misses.keys()].every(({ pace }) => pace.refusal?.said);
  return new AirlockError(code, `No RPC node gave a usable answer: ${reasons.join("; ")}.`, {
    hint: limited ? LIMITED_HINT : HINTS[code],
  });
}

export function createClient(options: ClientOptions): RpcClient {
  const { timeoutMs = 12_000, backoffMs = 250, patienceMs = PATIENCE * backoffMs } = options;
  const known = options.requestsPerMinute ? { requests: options.requestsPerMinute, windowMs: 60_000 } : null;
  const nodes = options.rpcUrls.map((url) => toNode(url, new Pace(backoffMs, known)));
  const [first] = nodes;
  if (!first) throw new AirlockError("INVALID_RPC_URL", "This network has no RPC node configured.");
  if (options.chainId === undefined && nodes.length === 1) first.check = Promise.resolve(null);
  const expected: Expected = { chainId: options.chainId, heights: new Map(), timeoutMs };
  const scheduler = createScheduler(options.onWait);
  const scouts = createScouts(nodes, expected, scheduler.advance);
  let tickets = 0;
  let open = 0;

  function asksTooMuch({ pace }: RpcNode, nowMs: number): boolean {
    return (pace.refusal?.restsUntilMs ?? 0) - nowMs > MAX_ASKED_WAIT_MS;
  }

  function outOfPatience({ pace }: RpcNode, sinceMs: number, tries: number, nowMs: number): boolean {
    const explainedMs = pace.sentSince(sinceMs - 60_000) * PATIENCE_PER_ANSWER * backoffMs;
    return (
      tries >= TRIES && nowMs - sinceMs > Math.min(patienceMs, pace.refusal?.said ? patienceMs : explainedMs)
    );
  }

  /** A node that took long to fail is tried only once the others have kept the request waiting as long. */
  function ticketFor(priority: Priority): Ticket {
    const nowMs = performance.now();
    const usable = nodes.filter((node) => !asksTooMuch(node, nowMs));
    const wastedMs = (node: RpcNode): number => (node.sound ? 0 : node.wastedMs);
    const leastMs = Math.min(...usable.map(wastedMs));
    const starts = usable.map((node): [RpcNode, number] => [node, nowMs + wastedMs(node) - leastMs]);
    return { priority, number: tickets++, nodes: new Map(starts) };
  }

  async function run(method: string, params: unknown, options: RequestOptions): Promise<unknown> {
    const { priority = SENDS.test(method) || method === "tx" ? "signing" : "review" } = options;
    const ticket = ticketFor(priority);
    const tried = new Map<RpcNode, { miss: Miss; sinceMs: number; refusals: number; failures: number }>();
    let failingMs = 0;
    for (;;) {
      const queuedAtMs = performance.now();
      const turn = await scheduler.turn(ticket, options.signal);
      if (!turn) break;
      const { node, slot } = turn;
      options.onQueued?.(slot.atMs - queuedAtMs);
      if (node.sound && loadOf(node, slot.atMs) > 0) scouts.send();
      const answer = await askNode(turn, expected, { method, params }, options);
      const nowMs = performance.now();
      node.sound = "result" in answer || ("error" in answer && answer.error.code !== "OUTCOME_UNKNOWN");
      if (!node.sound) node.missedAtMs = nowMs;
      if ("result" in answer) return answer.result;
      if ("error" in answer) throw answer.error;

      const own = { sinceMs: nowMs, refusals: 0, failures: 0, ...tried.get(node), miss: answer };
      tried.set(node, own);
      node.wastedMs = answer.limited ? 0 : nowMs - slot.atMs;
      if (answer.limited) {
        const { sinceMs = nowMs, rounds = 0 } = node.pace.refusal ?? {};
        const isLost = asksTooMuch(node, nowMs) || outOfPatience(node, sinceMs, rounds, nowMs);
        if (isLost) scheduler.giveUp(node);
        if (isLost || outOfPatience(node, own.sinceMs, ++own.refusals, nowMs)) ticket.nodes.delete(node);
        continue;
      }
      failingMs += node.wastedMs;
      // Jitter keeps the rows of a long list from all coming back at once.
      ticket.nodes.set(node, nowMs + backoffMs * 2 ** own.failures * (1 + Math.random() / 2));
      if (++own.failures >= TRIES || failingMs >= 2 * timeoutMs || answer.code === "WRONG_CHAIN")
        ticket.nodes.delete(node);
    }
    throw noAnswer(new Map(nodes.map((node) => [node, tried.get(node)?.miss ?? refusedOthers(node)])));
  }

  return {
    async request(method, params, options = {}) {
      open++;
      try {
        return await run(method, params, options);
      } finally {
        scheduler.advance();
        open--;
        scouts.recallIf(() => open === 0);
      }
    },
    bestUrls: () => bestFirst(nodes, performance.now()).map(({ url }) => url),
  };
}
