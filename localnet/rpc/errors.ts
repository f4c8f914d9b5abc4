import * as z from "zod/mini";
import type { NodeError } from "@/lib/vm/types";

/** A refusal in a node's envelope, with the HTTP status that a node sends it under. */
export class RpcError extends Error {
  readonly status: number;
  readonly body: object;

  constructor(
    status: number,
    body: { name: string; cause: object; code: number; message: string; data: unknown },
  ) {
    super(body.message);
    this.status = status;
    this.body = body;
  }
}

const SERVER_ERROR = { code: -32_000, message: "Server error" };

export function handlerError(name: string, info: object | undefined, data: unknown, status = 200): RpcError {
  return new RpcError(status, { name: "HANDLER_ERROR", cause: { name, info }, ...SERVER_ERROR, data });
}

export function invalidTransaction(error: NodeError): RpcError {
  return handlerError("INVALID_TRANSACTION", {}, { TxExecutionError: { InvalidTxError: error } });
}

export function internalError(message: string): RpcError {
  const cause = { name: "INTERNAL_ERROR", info: { error_message: message } };
  return new RpcError(500, { name: "INTERNAL_ERROR", cause, ...SERVER_ERROR, data: message });
}

export function parseError(message: string): RpcError {
  const cause = { name: "PARSE_ERROR", info: { error_message: message } };
  return new RpcError(400, {
    name: "REQUEST_VALIDATION_ERROR",
    cause,
    code: -32_700,
    message: "Parse error",
    data: message,
  });
}

export function methodNotFound(method: string): RpcError {
  const cause = { name: "METHOD_NOT_FOUND", info: { method_name: method } };
  const message = "Method not found";
  return new RpcError(400, { name: "REQUEST_VALIDATION_ERROR", cause, code: -32_601, message, data: method });
}

export function parseParams<T>(schema: z.ZodMiniType<T>, params: unknown): T {
  const parsed = z.safeParse(schema, params);
  if (parsed.success) return parsed.data;
  const path = parsed.error.issues[0]?.path.join(".");
  throw parseError(
    `Failed parsing args: ${path ? `missing or invalid field \`${path}\`` : "unexpected parameters"}`,
  );
}
