import { field } from "./field";
import { parseJson, stringifyJson } from "./json";

export type Exchange =
  | { kind: "result"; result: unknown }
  | { kind: "error"; error: unknown }
  /** `turnedAway`: the request certainly was not acted on. */
  | { kind: "fault"; reason: string; turnedAway: boolean; retryAfterMs?: number };

/** A staged binary arrives as megabytes of JSON, so a reply that has begun gets longer to finish. */
const BODY_TIMEOUTS = 5;

/** One JSON-RPC request to one node. Throws only when `signal` aborts. */
export async function exchange(
  url: string,
  call: { method: string; params: unknown },
  timeoutMs: number,
  signal?: AbortSignal,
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
    return interpret(response, await response.text());
  } catch {
    signal?.throwIfAborted();
    const reason = controller.signal.aborted ? "did not answer in time" : "could not be reached";
    return { kind: "fault", reason, turnedAway: false };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

function interpret({ status, ok, headers }: Response, text: string): Exchange {
  if (status === 429) {
    const retryAfterMs = Number(headers.get("retry-after")) * 1000 || undefined;
    return { kind: "fault", reason: "is limiting requests (HTTP 429)", turnedAway: true, retryAfterMs };
  }
  const body = tryJson(text);
  const result = field(body, "result");
  const error = field(body, "error");
  if (ok && result !== undefined) return { kind: "result", result };
  // A node gives some of its own errors a 4xx or 5xx status; those name a cause, and a gateway's do not.
  if (error && (ok || field(error, "cause"))) return { kind: "error", error };
  const reason = ok ? "did not answer in JSON-RPC" : `answered HTTP ${status}`;
  return { kind: "fault", reason, turnedAway: status >= 400 && status < 500 && status !== 408 };
}

function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
