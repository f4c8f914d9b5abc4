import { AirlockError, type Problem, toProblem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { tryJson, UnparsedReply } from "@/lib/near/transport";
import type { NearClient, Priority } from "@/lib/near/types";

// A worker has no client of its own: the page makes its requests, so that one scheduler paces them all.

export interface RelayedRequest {
  type: "request";
  id: number;
  method: string;
  params: unknown;
  priority?: Priority;
}

/** A large reply crosses as `text`, which keeps megabytes of JSON off the page's thread. */
export type RelayedReply = { type: "reply"; id: number } & (
  | { result: unknown }
  | { text: string }
  | { problem: Problem }
);

/** The page's half. */
export async function answerRelayed(
  client: NearClient | undefined,
  { id, method, params, priority }: RelayedRequest,
  signal: AbortSignal,
): Promise<RelayedReply> {
  try {
    if (!client) throw new Error("A task that reads the chain was given no client.");
    const result = await client.request(method, params, {
      signal,
      unparsed: true,
      ...(priority && { priority }),
    });
    return { type: "reply", id, ...(result instanceof UnparsedReply ? { text: result.text } : { result }) };
  } catch (error) {
    return { type: "reply", id, problem: toProblem(error) };
  }
}

/** The worker's half. */
export function createRelay(send: (request: RelayedRequest) => void): {
  client: NearClient;
  settle(reply: RelayedReply): void;
} {
  const waiting = new Map<number, (reply: RelayedReply) => void>();
  let ids = 0;
  return {
    client: {
      async request(method, params, { priority, signal } = {}) {
        signal?.throwIfAborted();
        const id = ids++;
        const reply = await new Promise<RelayedReply>((resolve) => {
          waiting.set(id, resolve);
          send({ type: "request", id, method, params, priority });
        });
        signal?.throwIfAborted();
        if ("problem" in reply)
          throw new AirlockError(reply.problem.code, reply.problem.message, reply.problem);
        return "text" in reply ? field(tryJson(reply.text), "result") : reply.result;
      },
    },
    settle(reply) {
      waiting.get(reply.id)?.(reply);
      waiting.delete(reply.id);
    },
  };
}
