import type { ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import { field } from "@/lib/near/field";
import { parseJson, stringifyJson } from "@/lib/near/json";
import { allowAnyOrigin, listen, readBody, respond } from "@/localnet/http";

export interface ProxiedRequest {
  method: string;
  params: unknown;
  /** The contract method of a view call, else the `request_type` of a query, else the RPC method. */
  name: string;
  accountId?: string;
  /** By `performance.now()`. */
  atMs: number;
  /** Whether the node got it. */
  forwarded: boolean;
  fault?: Fault["kind"];
}

/** With `forward`, the node gets the request and only its answer is lost. */
export type Fault =
  | { kind: "status"; status: number; retryAfterSeconds?: number; forward?: boolean }
  | { kind: "hang" | "drop" | "not-json"; forward?: boolean }
  /** A node that has got no further than this block, and has seen no transaction. */
  | { kind: "lag"; height: number }
  | { kind: "wrong-chain"; chainId?: string }
  | { kind: "delay"; ms: number }
  /** What is over the allowance in any window gets a 429. `bare` leaves out its CORS headers, as a gateway may. */
  | { kind: "limit"; requests: number; windowMs: number; retryAfter?: boolean; bare?: boolean }
  /** Any other lie: changes the node's `result`. */
  | { kind: "rewrite"; rewrite(result: unknown): unknown };

export interface FaultProxy {
  url: string;
  /** Every JSON-RPC request, in order of arrival. Empty it to count afresh. */
  requests: ProxiedRequest[];
  /** Added to every request, a browser's preflights included. */
  latencyMs: number;
  /** Applies to each request that `when` picks, at most `times` times; the earliest rule wins. Gives its undo. */
  inject(fault: Fault, options?: { when?: (request: ProxiedRequest) => boolean; times?: number }): () => void;
  /** Removes every fault. */
  heal(): void;
  stop(): Promise<void>;
}

type Call = { id?: unknown; method: string; params?: unknown };
type Reply = { status: number; text: string };

const LOOPBACK_HOSTS = ["127.0.0.1", "localhost", "[::1]"];

export const isSend = ({ method }: ProxiedRequest): boolean => /^(send_tx|broadcast_tx_)/.test(method);

/** Stands between a client and a node on loopback, and fails as public nodes do. */
export async function startFaultProxy(rpcUrl: string): Promise<FaultProxy> {
  if (!LOOPBACK_HOSTS.includes(new URL(rpcUrl).hostname))
    throw new Error("The fault proxy only fronts a node on loopback.");
  const rules = new Set<{ fault: Fault; when(request: ProxiedRequest): boolean; times: number }>();

  const served = new Map<Fault, number[]>();

  /** Counts the request, if the limit has room for it. */
  function admit(limit: Extract<Fault, { kind: "limit" }>, atMs: number): boolean {
    const times = (served.get(limit) ?? []).filter((time) => time > atMs - limit.windowMs);
    served.set(limit, times);
    if (times.length >= limit.requests) return false;
    times.push(atMs);
    return true;
  }

  async function answer(
    call: Call,
    logged: ProxiedRequest,
    response: ServerResponse,
    fault?: Fault,
  ): Promise<Reply | null> {
    const forward = async (body = call): Promise<Reply> => {
      logged.forwarded = true;
      const headers = { "content-type": "application/json" };
      const reply = await fetch(rpcUrl, { method: "POST", headers, body: stringifyJson(body) });
      return { status: reply.status, text: await reply.text() };
    };
    if (fault && "forward" in fault && fault.forward) await forward();
    switch (fault?.kind) {
      case undefined:
        return forward();
      case "status":
        if (fault.retryAfterSeconds !== undefined) response.setHeader("retry-after", fault.retryAfterSeconds);
        return { status: fault.status, text: `HTTP ${fault.status}` };
      case "limit": {
        const opensAtMs = (served.get(fault)?.[0] ?? 0) + fault.windowMs;
        if (fault.retryAfter) response.setHeader("retry-after", Math.ceil((opensAtMs - logged.atMs) / 1000));
        if (fault.bare) response.removeHeader("access-control-allow-origin");
        return { status: 429, text: "HTTP 429" };
      }
      case "hang":
        return null;
      case "drop":
        response.destroy();
        return null;
      case "not-json":
        return { status: 200, text: "<!doctype html><title>Checking your browser</title>" };
      case "delay":
        return setTimeout(fault.ms).then(() => forward());
      case "lag":
        return lag(call, fault.height, forward);
      case "wrong-chain":
        return rewrite(await forward(), (result) =>
          field(result, "chain_id")
            ? { ...(result as object), chain_id: fault.chainId ?? "another-chain" }
            : result,
        );
      case "rewrite":
        return rewrite(await forward(), fault.rewrite);
    }
  }

  const server = await listen(0, async (request, response) => {
    if (request.method === "OPTIONS" && proxy.latencyMs > 0) await setTimeout(proxy.latencyMs);
    if (allowAnyOrigin(request, response)) return;
    const call = parseJson((await readBody(request, Number.POSITIVE_INFINITY)) ?? "") as Call;
    const { method, params } = call;
    const name = String(field(params, "method_name") ?? field(params, "request_type") ?? method);
    const accountId = field(params, "account_id") as string | undefined;
    const logged: ProxiedRequest = {
      method,
      params,
      name,
      accountId,
      atMs: performance.now(),
      forwarded: false,
    };
    proxy.requests.push(logged);
    const rule = [...rules].find(
      (each) =>
        each.times > 0 &&
        each.when(logged) &&
        (each.fault.kind !== "limit" || !admit(each.fault, logged.atMs)),
    );
    if (rule) rule.times--;
    logged.fault = rule?.fault.kind;
    if (proxy.latencyMs > 0) await setTimeout(proxy.latencyMs);
    response.setHeader("access-control-expose-headers", "retry-after");
    const reply = await answer(call, logged, response, rule?.fault);
    if (reply)
      respond(
        response,
        reply.status,
        reply.text.startsWith("{") ? "application/json" : "text/html",
        reply.text,
      );
  });

  const proxy: FaultProxy = {
    ...server,
    requests: [],
    latencyMs: 0,
    inject(fault, { when = () => true, times = Number.POSITIVE_INFINITY } = {}) {
      const rule = { fault, when, times };
      rules.add(rule);
      return () => void rules.delete(rule);
    },
    heal: () => rules.clear(),
  };
  return proxy;
}

function rewrite(reply: Reply, change: (result: unknown) => unknown): Reply {
  const body = parseJson(reply.text) as { result?: unknown };
  return "result" in body
    ? { ...reply, text: stringifyJson({ ...body, result: change(body.result) }) }
    : reply;
}

async function lag(call: Call, height: number, forward: (call: Call) => Promise<Reply>): Promise<Reply> {
  const refuse = (name: string): Reply => {
    const error = {
      name: "HANDLER_ERROR",
      cause: { name, info: {} },
      code: -32_000,
      message: "Server error",
    };
    return { status: 200, text: stringifyJson({ jsonrpc: "2.0", id: call.id, error }) };
  };
  if (call.method === "tx") return refuse("UNKNOWN_TRANSACTION");
  const pinned = { ...call, params: { ...(call.params as object), finality: undefined, block_id: height } };
  const reply = await forward(field(call.params, "finality") ? pinned : call);
  const result = field(parseJson(reply.text), "result");
  const readAt = field(result, "block_height") ?? field(result, "header", "height") ?? 0;
  return Number(readAt) > height ? refuse("UNKNOWN_BLOCK") : reply;
}
