import type { NearClient, Priority } from "./types";

/** The same nodes and the same queue, with each request at `priority` unless it names its own. */
export function withPriority(client: NearClient, priority: Priority): NearClient {
  return { request: (method, params, options) => client.request(method, params, { priority, ...options }) };
}
