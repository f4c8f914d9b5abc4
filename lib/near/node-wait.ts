import type { Priority } from "./types";
import { formatDuration } from "./units";

/** Why the most urgent request in line cannot go yet. */
export interface NodeWait {
  /** The node that will take it first. */
  host: string;
  /** The node named a wait; refused without naming one; stopped answering while busy; or its allowance is used up. */
  reason: "asked" | "refused" | "silent" | "paced";
  /** By `performance.now()`, when the node is asked next. */
  untilMs: number;
  priority: Priority;
  /** The allowance that is kept to, if one is known. */
  perMinute: number | null;
}

/** The cause, which stays the same while the wait is counted down. */
export function waitCause({ host, reason, perMinute }: NodeWait): string {
  switch (reason) {
    case "asked":
      return `${host} is limiting requests, and asked Airlock to wait.`;
    case "refused":
      return `${host} is limiting requests.`;
    case "silent":
      return `${host} has stopped answering. It may be limiting requests, or the connection may be down.`;
    case "paced":
      return `${host} allows about ${perMinute} requests a minute, and Airlock is keeping within that.`;
  }
}

export function waitLeft({ untilMs }: NodeWait, nowMs = performance.now()): string {
  return `Next request in ${formatDuration(Math.max(1, Math.ceil((untilMs - nowMs) / 1000)) * 1000)}.`;
}
