import { parseJson } from "@/lib/near/json";

/** One JSON-RPC request with no client between: the whole reply, and its HTTP status. */
export async function postRpc(url: string, method: string, params: unknown): Promise<object> {
  const body = JSON.stringify({ jsonrpc: "2.0", id: "test", method, params });
  const reply = await fetch(url, { method: "POST", body });
  return { httpStatus: reply.status, ...(parseJson(await reply.text()) as object) };
}
