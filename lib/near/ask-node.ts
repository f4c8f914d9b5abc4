import { AirlockError } from "./error";
import { field } from "./field";
import { rpcError } from "./rpc-error";
import { type Miss, post, type RpcNode } from "./rpc-node";
import type { Turn } from "./scheduler";
import { revealLine } from "./text";
import type { Exchange, Fault } from "./transport";
import type { RequestOptions } from "./types";

/** What a client holds each of its nodes to. */
export interface Expected {
  /** Undefined until the first node names one. */
  chainId: string | undefined;
  /** The highest block seen at each finality. No later read may come from before it. */
  heights: Map<unknown, number>;
  timeoutMs: number;
}

/** A lost answer to one of these is the caller's to deal with, since the request may have run. */
export const SENDS = /^(send_tx|broadcast_tx_|sandbox_)/;
/** A send uploads up to 2 MB and then waits for its receipts. */
const SEND_TIMEOUTS = 4;
/**
 * How many reads go out beside a node's check. A browser sends a CORS preflight for every request that starts
 * before the first is answered, and over HTTP/1.1 it has six connections for them all.
 */
const FIRST_READS = 5;

function faultMiss({ reason, limited }: Fault): Miss {
  return { code: "RPC_UNAVAILABLE", reason, limited: limited !== undefined };
}

function heightOf(reply: Exchange): number | undefined {
  const height =
    reply.kind === "result"
      ? (field(reply.result, "block_height") ?? field(reply.result, "header", "height"))
      : field(reply, "error", "cause", "info", "block_height");
  return typeof height === "number" ? height : undefined;
}

/** Null if the node is on the expected chain and has caught up. */
export async function checkChain(
  node: RpcNode,
  expected: Expected,
  signal?: AbortSignal,
): Promise<Miss | null> {
  const slot = node.pace.start("review", performance.now());
  const reply = await post(
    node,
    slot,
    { method: "status", params: [] },
    { timeoutMs: expected.timeoutMs, signal },
  );
  const reported = field(reply, "result", "chain_id");
  if (reply.kind === "fault") return faultMiss(reply);
  if (typeof reported !== "string")
    return { code: "RPC_UNAVAILABLE", reason: "did not say which chain it is on" };
  expected.chainId ??= reported;
  if (reported !== expected.chainId) {
    const reason = `is on the chain "${revealLine(reported, 40)}", not "${expected.chainId}"`;
    return { code: "WRONG_CHAIN", reason };
  }
  const syncing = field(reply, "result", "sync_info", "syncing") === true;
  return syncing ? { code: "NODE_LAGGING", reason: "is still syncing" } : null;
}

/** The check is shared, so it goes on. Only this request stops waiting for it. */
function unlessAborted(check: Promise<Miss | null>, signal?: AbortSignal): Promise<Miss | null> {
  return new Promise((resolve) => {
    const leave = (): void => resolve(null);
    signal?.addEventListener("abort", leave);
    void check.then(resolve).finally(() => signal?.removeEventListener("abort", leave));
  });
}

function checkHeight({ heights }: Expected, finality: unknown, floor: number, reply: Exchange): Miss | null {
  const height = finality === undefined ? undefined : heightOf(reply);
  if (height === undefined) return null;
  heights.set(finality, Math.max(height, heights.get(finality) ?? 0));
  if (height >= floor) return null;
  return {
    code: "NODE_LAGGING",
    reason: `is at block ${height}, behind block ${floor} that was already read`,
  };
}

/** One try at one node: its result, an error that no other node would mend, or why another should be tried. */
export async function askNode(
  { node, slot }: Turn,
  expected: Expected,
  call: { method: string; params: unknown },
  { signal, unparsed }: RequestOptions,
): Promise<{ result: unknown } | { error: AirlockError } | Miss> {
  const sends = SENDS.test(call.method);
  const finality = field(call.params, "finality");
  const floor = expected.heights.get(finality) ?? 0;

  // The first reads run alongside the check and are dropped if that fails. Anything else waits for it.
  node.check ??= checkChain(node, expected).then((miss) => {
    if (miss) node.check = undefined;
    return miss;
  });
  const check = unlessAborted(node.check, signal);
  const refusal = sends || node.asked++ >= FIRST_READS ? await check : null;
  if (refusal) {
    node.pace.withdraw(slot);
    return refusal;
  }
  const timeoutMs = expected.timeoutMs * (sends ? SEND_TIMEOUTS : 1);
  const reply = await post(node, slot, call, { timeoutMs, signal, unparsed: unparsed && !finality });
  const miss = (await check) ?? checkHeight(expected, finality, floor, reply);
  signal?.throwIfAborted();
  if (miss) return miss;
  if (reply.kind === "result") return reply;
  if (reply.kind === "fault" && (!sends || reply.turnedAway)) return faultMiss(reply);

  const error =
    reply.kind === "error" ? rpcError(reply.error) : new AirlockError("RPC_UNAVAILABLE", reply.reason);
  if (error.code === "UNKNOWN_BLOCK") return { code: error.code, reason: "does not have that block" };
  if (error.code !== "RPC_UNAVAILABLE") return { error };
  if (!sends) return { code: error.code, reason: error.message };
  const message = `${node.host} ${error.message}, so the request may or may not have run.`;
  const hint = "Do not sign it again before you have checked the chain.";
  return { error: new AirlockError("OUTCOME_UNKNOWN", message, { hint }) };
}
