import type { ServerResponse } from "node:http";
import { listen, readBody } from "@/localnet/http";

export interface TestReceiver {
  /** Its path stands for a webhook's secret. */
  url: string;
  /** The bodies that it has accepted since this was last called. */
  // biome-ignore lint/suspicious/noExplicitAny: each test knows the shape that it expects
  take(): any[];
  /** Answers the next posts, one each, in place of a success. */
  faults: ((response: ServerResponse, body: unknown) => void)[];
  stop(): Promise<void>;
}

export const SECRET = "T0P-SECRET";

/** A webhook on loopback. */
export async function startReceiver(): Promise<TestReceiver> {
  const bodies: unknown[] = [];
  const faults: TestReceiver["faults"] = [];
  const { url, stop } = await listen(0, async (request, response) => {
    const body: unknown = JSON.parse((await readBody(request, 100_000)) || "null");
    const fault = faults.shift();
    if (fault) return fault(response, body);
    bodies.push(body);
    response.end("ok");
  });
  return { url: `${url}/hook/${SECRET}`, take: () => bodies.splice(0), faults, stop };
}
