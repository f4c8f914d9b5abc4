import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { createClient } from "@/lib/near/client";
import { getBlock } from "@/lib/near/read";
import { startChain, type TestChain } from "./chain";
import { type FaultProxy, startFaultProxy } from "./fault-proxy";
import { postRpc } from "./post-rpc";

// The browser's and the command's fault tests prove nothing if a fault does not happen.

let chain: TestChain;
let proxy: FaultProxy;

beforeAll(async () => {
  chain = await startChain();
  proxy = await startFaultProxy(chain.rpcUrl);
});
beforeEach(() => proxy.heal());
afterAll(() => Promise.all([proxy.stop(), chain.stop()]));

const post = (signal) =>
  fetch(proxy.url, { method: "POST", signal, body: '{"jsonrpc":"2.0","id":1,"method":"status"}' });

it("fails the requests that a rule picks, so many times, and logs them all", async () => {
  proxy.inject(
    { kind: "status", status: 429, retryAfterSeconds: 2 },
    { when: ({ name }) => name === "status", times: 1 },
  );
  expect((await postRpc(proxy.url, "health", [])).httpStatus).toBe(200);
  const { status, headers } = await post();
  expect([status, headers.get("retry-after"), (await post()).status]).toEqual([429, "2", 200]);
  expect(proxy.requests.map(({ name, forwarded }) => `${name} ${forwarded}`)).toEqual([
    "health true",
    "status false",
    "status true",
  ]);
});

it("hangs, and answers with a page", async () => {
  proxy.inject({ kind: "hang" }, { times: 1 });
  proxy.inject({ kind: "not-json" });
  await expect(post(AbortSignal.timeout(1000))).rejects.toMatchObject({ name: "TimeoutError" });
  await expect((await post()).json()).rejects.toThrow(SyntaxError);
});

it.each([false, true])("drops the connection (forwarded first: %s)", async (forward) => {
  const before = await getBlock(chain.client);
  proxy.inject({ kind: "drop", forward });
  await expect(postRpc(proxy.url, "sandbox_fast_forward", { delta_height: 1000 })).rejects.toThrow(
    "fetch failed",
  );
  expect((await getBlock(chain.client)).height >= before.height + 1000).toBe(forward);
});

it("poses as a node that lags, or is on another chain", async () => {
  const { height } = await getBlock(chain.client);
  const { accountId } = await chain.createAccount("new");
  proxy.inject({ kind: "lag", height });
  const account = await postRpc(proxy.url, "query", {
    request_type: "view_account",
    account_id: accountId,
    finality: "final",
  });
  expect(account.error.cause).toMatchObject({ name: "UNKNOWN_ACCOUNT", info: { block_height: height } });
  const head = await getBlock(chain.client);
  expect((await postRpc(proxy.url, "block", { block_id: head.hash })).error.cause.name).toBe("UNKNOWN_BLOCK");

  proxy.heal();
  proxy.inject({ kind: "wrong-chain" });
  const client = createClient({ rpcUrls: [proxy.url], chainId: chain.chainId });
  await expect(getBlock(client)).rejects.toMatchObject({ code: "WRONG_CHAIN" });
});
