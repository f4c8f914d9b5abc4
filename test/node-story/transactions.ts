import { toBase64, utf8Encode } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import type { GlobalAction } from "@/lib/near/global-contract";
import { generateKey, signTransaction } from "@/lib/near/sign";
import type { Action } from "@/lib/near/types";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { callAction } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";
import type { TestChain } from "@/test/chain";
import { postRpc } from "@/test/post-rpc";
import { register, scriptedContract } from "@/test/scripted-contract";

const NOTHING = { amount: 0n };
const SELF = ["current_account_id", 9] as const;

export const PROBE = scriptedContract({
  hello: [
    ["log_utf8", "hello"],
    ["value_return", "hi"],
  ],
  fail: [
    ["log_utf8", "before"],
    ["panic_utf8", "no"],
  ],
  trap: ["unreachable"],
  spin: ["(loop (br 0))"],
  write: [["storage_write", "a", "b", 0]],
  relay: [
    [...SELF],
    ["promise_create", register(9), "fail", "", { amount: 5n }, 5n * TGAS],
    ["promise_then", 0, register(9), "hello", "", NOTHING, 5n * TGAS],
    ["promise_return", 1],
  ],
  forget: [[...SELF], ["promise_create", register(9), "fail", "", NOTHING, 5n * TGAS]],
});

export async function transactions(
  { rpcUrl, client }: TestChain,
  probe: Signer,
  alice: Signer,
): Promise<object> {
  async function send(
    signer: Signer,
    receiverId: string,
    ...actions: (Action | GlobalAction)[]
  ): Promise<unknown> {
    const { bytes } = await signTransaction(
      client,
      { signerId: signer.accountId, receiverId, actions },
      signer.key,
    );
    const reply = await postRpc(rpcUrl, "send_tx", {
      signed_tx_base64: toBase64(bytes),
      wait_until: "FINAL",
    });
    const result = field(reply, "result");
    if (!result) return field(reply, "error", "data");
    const steps = [field(result, "transaction_outcome"), ...(field(result, "receipts_outcome") as unknown[])];
    const line = (step: unknown): string =>
      ["executor_id", "gas_burnt", "tokens_burnt", "logs"]
        .map((name) => field(step, "outcome", name))
        .join(" ")
        .trim();
    return { status: field(result, "status"), steps: steps.map(line) };
  }
  const call = (method: string, options = {}): Promise<unknown> =>
    send(alice, probe.accountId, callAction(method, {}, options));
  const own = (...actions: (Action | GlobalAction)[]): Promise<unknown> =>
    send(alice, alice.accountId, ...actions);
  const pay = { type: "transfer", amount: 1n } as const;
  const follow = { type: "useGlobal", id: { publisherId: alice.accountId } } as const;
  const { publicKey } = generateKey();
  return {
    call: await call("hello"),
    "panic with a deposit": await call("fail", { deposit: ONE_NEAR }),
    "out of gas": await call("spin", { gas: TGAS }),
    "no method": await call("none"),
    callback: await call("relay"),
    "failure that is not returned": await call("forget"),
    "new account": await send(alice, `new.${alice.accountId}`, { type: "createAccount" }, pay, {
      type: "addKey",
      publicKey,
      permission: "full",
    }),
    "transfer to nobody": await send(alice, "nobody.near", pay),
    "transfer to a new Ethereum address": await send(
      alice,
      `0x${sha256HexSync(utf8Encode(publicKey)).slice(0, 40)}`,
      pay,
    ).then((sent) => JSON.parse(JSON.stringify(sent).replace(/0x\w{40}/g, "ADDRESS"))),
    "too much gas": await call("hello", { gas: 1001n * TGAS }),
    "code that is not WebAssembly": await own(
      { type: "deploy", code: new Uint8Array(9) },
      callAction("hello"),
    ),
    "import of a later protocol": await own(
      { type: "deploy", code: scriptedContract({ main: [], hash: [["sha3_256", "", 0]] }) },
      callAction("main"),
    ),
    "use of unpublished code": await own(follow),
    "publication that is undone": await own(
      { type: "publish", code: PROBE, by: "publisher" },
      callAction("hello"),
    ),
    publication: await own({ type: "publish", code: PROBE, by: "publisher" }),
    "use of global code": await own(follow, callAction("hello")),
    "user of global code": await client.request("query", {
      request_type: "view_account",
      account_id: alice.accountId,
      finality: "final",
    }),
  };
}
