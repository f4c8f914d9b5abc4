import * as z from "zod/mini";
import { toProblem } from "@/lib/near/error";
import { parseJson, stringifyJson } from "@/lib/near/json";
import type { Chain } from "../chain/chain";
import { allowAnyOrigin, type Handler, readBody, respond } from "../http";
import { block, gasPrice, protocolConfig, status, validators } from "./blocks";
import { internalError, methodNotFound, parseError, RpcError } from "./errors";
import { query } from "./query";
import { fastForward, patchState } from "./sandbox";
import { transactionMethods } from "./transactions";

/** As on a node. Only `sandbox_patch_state` may be longer here. */
const MAX_BODY_BYTES = 2 * 2 ** 20;
const MAX_PATCH_BYTES = 10 * 2 ** 20;

const PLAIN = "text/plain; charset=utf-8";

const requestSchema = z.object({
  jsonrpc: z.literal("2.0"),
  id: z.unknown(),
  method: z.string(),
  params: z.optional(z.unknown()),
});

/** Undefined if it is not JSON. */
function parseBody(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** A view's result can be a million numbers, which only the native encoder writes quickly. */
function encode(reply: object): string {
  try {
    return JSON.stringify(reply);
  } catch {
    return stringifyJson(reply);
  }
}

export function rpcHandler(chain: Chain, waitLimitMs = 10_000): Handler {
  const methods = new Map<string, (params: unknown) => unknown>(
    Object.entries({
      ...transactionMethods(chain, waitLimitMs),
      query: (params: unknown) => query(chain, params),
      block: (params: unknown) => block(chain, params),
      gas_price: (params: unknown) => gasPrice(chain, params),
      status: () => status(chain),
      validators: (params: unknown) => validators(chain, params),
      health: () => null,
      EXPERIMENTAL_protocol_config: (params: unknown) => protocolConfig(chain, params),
      sandbox_fast_forward: (params: unknown) => fastForward(chain, params),
      sandbox_patch_state: (params: unknown) => patchState(chain, params),
    }),
  );

  async function answer(body: unknown): Promise<[status: number, reply: object]> {
    let id: unknown = null;
    try {
      const request = z.safeParse(requestSchema, body).data;
      if (!request) throw parseError("JSON RPC Request format was expected");
      id = request.id;
      const method = methods.get(request.method);
      if (!method) throw methodNotFound(request.method);
      return [200, { jsonrpc: "2.0", result: await method(request.params), id }];
    } catch (thrown) {
      const error = thrown instanceof RpcError ? thrown : internalError(toProblem(thrown).message);
      return [error.status, { jsonrpc: "2.0", error: error.body, id }];
    }
  }

  return async (request, response) => {
    if (allowAnyOrigin(request, response)) return;
    if (request.url === "/status") return respond(response, 200, "application/json", encode(status(chain)));
    if (request.method !== "POST")
      return respond(response, 405, "text/plain", "This is a NEAR JSON-RPC endpoint: use POST.");
    const text = await readBody(request, MAX_PATCH_BYTES);
    if (!/^application\/(\S+\+)?json\b/i.test(request.headers["content-type"] ?? ""))
      return respond(response, 415, PLAIN, "Expected request with `Content-Type: application/json`");
    if (text === null || (text.length > MAX_BODY_BYTES && !text.includes('"sandbox_patch_state"')))
      return respond(response, 413, PLAIN, "Failed to buffer the request body: length limit exceeded");
    const body = parseBody(text);
    if (body === undefined) return respond(response, 400, PLAIN, "Failed to parse the request body as JSON");
    const [code, reply] = await answer(body);
    respond(response, code, "application/json", encode(reply));
  };
}
