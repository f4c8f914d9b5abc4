import type { Priority } from "./types";

/** So many requests in any stretch of this length. */
export interface Allowance {
  requests: number;
  windowMs: number;
}

export interface Sent {
  atMs: number;
  priority: Priority;
}

/** How full the window may be for a request to go. What one priority leaves is there for those above it. */
const SHARES: Record<Priority, number> = { signing: 1, review: 0.85, list: 0.5 };
/** No public node allows less. Anything slower was an outage, or someone else at the same address. */
const LEAST_PER_MS = 0.3 / 1000;
/** A request reaches the node a little after it left, and not always equally late. */
const JITTER = 1.02;

/** When the window has room at this priority. `sent` is oldest first. */
export function roomAt({ requests, windowMs }: Allowance, sent: Sent[], priority: Priority): number {
  const mustLeave = sent.at(-Math.ceil(requests * SHARES[priority]));
  return mustLeave ? mustLeave.atMs + windowMs * JITTER : 0;
}

export function countSince(sent: Sent[], sinceMs: number): number {
  return sent.length - 1 - sent.findLastIndex(({ atMs }) => atMs < sinceMs);
}

/**
 * The most generous allowance under which a node that served `sent` would have refused from `refusedAtMs` until
 * `servedAtMs`. Erring high costs one more refusal, which corrects it; erring low would never be found out.
 */
export function inferAllowance(sent: Sent[], refusedAtMs: number, servedAtMs: number): Allowance | null {
  // A short refusal says nothing of requests long before it.
  const longestMs = 4 * (servedAtMs - refusedAtMs) + 1000;
  let best: Allowance | null = null;
  for (const [at, { atMs }] of sent.entries()) {
    const fit = { requests: sent.length - at, windowMs: servedAtMs - atMs };
    const least = best ? best.requests / best.windowMs : LEAST_PER_MS;
    if (fit.windowMs <= longestMs && fit.requests / fit.windowMs > least) best = fit;
  }
  return best;
}
