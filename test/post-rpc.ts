import { parseJson } from "@/lib/near/json";

/** A reply as it came: its HTTP status, with its JSON or else its `text`. */
export async function postBody(url: string, body: string, type = "application/json"): Promise<object> {
  const reply = await fetch(url, { method: "POST", headers: { "content-type": type }, body });
  const text = await reply.text();
  const isJson = reply.headers.get("content-type")?.includes("json");
  return { httpStatus: reply.status, ...(isJson ? (parseJson(text) as object) : { text }) };
}

/** One JSON-RPC request with no client between. */
export function postRpc(url: string, method: string, params: unknown): Promise<object> {
  return postBody(url, JSON.stringify({ jsonrpc: "2.0", id: "test", method, params }));
}
