import { utf8Encode } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import { generateKey } from "@/lib/near/sign";
import type { Signer } from "@/localnet/key-file";
import type { TestChain } from "@/test/chain";
import { postBody, postRpc } from "@/test/post-rpc";

/** A parser's own words are not copied. */
function refusal(reply: object): string {
  const name =
    field(reply, "error", "cause", "name") ??
    (field(reply, "text") === undefined ? "a result" : "plain text");
  return `${field(reply, "httpStatus")} ${name}`;
}

export async function requests(
  { rpcUrl, addRecords }: TestChain,
  probe: Signer,
  bare: Signer,
): Promise<object> {
  const rpc = (method: string, params: unknown): Promise<object> => postRpc(rpcUrl, method, params);
  const query = (request_type: string, params = {}): Promise<object> =>
    rpc("query", { request_type, account_id: probe.accountId, finality: "final", ...params });
  const view = (method_name: string, args_base64 = ""): Promise<object> =>
    query("call_function", { method_name, args_base64 });
  const count = async (reply: Promise<object>): Promise<unknown> =>
    (field(await reply, "result", "values") as unknown[]).length;
  await addRecords(
    bare,
    Array.from({ length: 200 }, (_, index) => [utf8Encode(`k${index + 100}`), new Uint8Array(396)]),
  );
  const large = { account_id: bare.accountId, prefix_base64: "" };
  return {
    account: await query("view_account"),
    keys: await query("view_access_key_list"),
    view: await view("hello"),
    "view that panics": await view("fail"),
    "view that traps": await view("trap"),
    "view that writes": await view("write"),
    "view of no method": await view("none"),
    "unknown account": await query("view_account", { account_id: "nobody.near" }),
    "unknown key": await query("view_access_key", { public_key: generateKey().publicKey }),
    "no code": await query("view_code", { account_id: bare.accountId }),
    "no global code": await query("view_global_contract_code_by_account_id"),
    "large state": await query("view_state", large),
    "records in a page": await count(query("view_state", { ...large, limit: 200 })),
    "unknown method": refusal(await rpc("none", [])),
    "malformed account": refusal(await query("view_account", { account_id: "A" })),
    "unpadded base64": await view("hello", "e30"),
    "cut transaction": refusal(await rpc("send_tx", { signed_tx_base64: "AAAA" })),
    "future block": refusal(await rpc("block", { block_id: 2 ** 40 })),
    "past height without a block": refusal(await rpc("block", { block_id: await skippedHeight(rpc) })),
    "unknown transaction": refusal(
      await rpc("tx", { tx_hash: "1".repeat(32), sender_account_id: "a.near", wait_until: "NONE" }),
    ),
    "not JSON": refusal(await postBody(rpcUrl, "{")),
    "not JSON-RPC": refusal(await postBody(rpcUrl, "[]")),
    "no content type": refusal(await postBody(rpcUrl, "{}", "text/plain")),
    "over 2 MiB": refusal(await postBody(rpcUrl, " ".repeat(2 ** 21 + 1))),
    preflight: (await fetch(rpcUrl, { method: "OPTIONS" })).status,
  };
}

async function skippedHeight(rpc: (method: string, params: unknown) => Promise<object>): Promise<number> {
  await rpc("sandbox_fast_forward", { delta_height: 100 });
  return Number(field(await rpc("block", { finality: "optimistic" }), "result", "header", "height")) - 50;
}
