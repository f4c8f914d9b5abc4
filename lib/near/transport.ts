import { field } from "./field";
import { parseJson, stringifyJson } from "./json";

export interface Fault {
  kind: "fault";
  reason: string;
  /** The request certainly was not acted on. */
  turnedAway: boolean;
  /** "said" is a node's own word. A page is shown a 429 without CORS headers as a network error, hence "maybe". */
  limited?: "said" | "maybe";
  retryAfterMs?: number;
}

export type Exchange = { kind: "result"; result: unknown } | { kind: "error"; error: unknown } | Fault;

/** The whole text of a successful JSON-RPC reply. */
export class UnparsedReply {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export interface ExchangeOptions {
  timeoutMs: number;
  signal?: AbortSignal;
  unparsed?: boolean;
}

/** A staged binary arrives as megabytes of JSON, so a reply that has begun gets longer to finish. */
const BODY_TIMEOUTS = 5;
const LARGE_RESULT = /^\s*\{[^{]{0,100}"result"\s*:\s*\{/;
const LARGE_LENGTH = 200_000;
/** Node says why it could not connect. A browser never does. */
const NEVER_CONNECTED: unknown[] = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"];
/** Some gateways refuse with a JSON-RPC error of their own, under any HTTP status. */
const LIMIT_WORDS = /rate.?limit|too many requests|limit exceeded/i;

/** One JSON-RPC request to one node. Throws only when `signal` aborts. */
export async function exchange(
  url: string,
  call: { method: string; params: unknown },
  { timeoutMs, signal, unparsed }: ExchangeOptions,
): Promise<Exchange> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  let timer = setTimeout(abort, timeoutMs);
  signal?.addEventListener("abort", abort);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: stringifyJson({ jsonrpc: "2.0", id: "airlock", ...call }),
      signal: controller.signal,
    });
    clearTimeout(timer);
    timer = setTimeout(abort, timeoutMs * BODY_TIMEOUTS);
    const text = await response.text();
    if (unparsed && response.ok && text.length > LARGE_LENGTH && LARGE_RESULT.test(text))
      return { kind: "result", result: new UnparsedReply(text) };
    return interpret(response, text);
  } catch (error) {
    signal?.throwIfAborted();
    if (controller.signal.aborted)
      return { kind: "fault", reason: "did not answer in time", turnedAway: false };
    const turnedAway = NEVER_CONNECTED.includes(field(error, "cause", "code"));
    const limited = turnedAway ? undefined : "maybe";
    return { kind: "fault", reason: "could not be reached", turnedAway, limited };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

/** Seconds or a date. A date is held against the node's own, if it can be read, since this clock may be wrong. */
function retryAfterMs(headers: Headers): number | undefined {
  const asked = headers.get("retry-after") ?? "";
  const ms = /^[\d.]*$/.test(asked)
    ? Number(asked) * 1000
    : Date.parse(asked) - (Date.parse(headers.get("date") ?? "") || Date.now());
  return ms > 0 ? ms : undefined;
}

function interpret({ status, ok, headers }: Response, text: string): Exchange {
  const body = tryJson(text);
  const result = field(body, "result");
  const error = field(body, "error");
  if (ok && result !== undefined) return { kind: "result", result };

  // A node's own errors name a cause, whatever their status, and a gateway's do not.
  const isNodes = field(error, "cause") !== undefined;
  const wait = { limited: "said", retryAfterMs: retryAfterMs(headers) } as const;
  if (status === 429 || (error && !isNodes && LIMIT_WORDS.test(stringifyJson(error))))
    return { kind: "fault", reason: `is limiting requests (HTTP ${status})`, turnedAway: true, ...wait };
  if (status === 413)
    return { kind: "fault", reason: "turned it down as too large (HTTP 413)", turnedAway: true };
  if (error && (ok || isNodes)) return { kind: "error", error };
  return {
    kind: "fault",
    reason: ok ? "did not answer in JSON-RPC" : `answered HTTP ${status}`,
    turnedAway: status >= 400 && status < 500 && status !== 408,
    ...(wait.retryAfterMs ? wait : {}),
  };
}

export function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
