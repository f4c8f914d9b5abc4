import { afterAll, afterEach, describe, expect, test } from "vitest";
import { startChain } from "@/test/chain";
import { startFaultProxy } from "@/test/fault-proxy";
import { createClient } from "./client";
import { getBlock, viewAccessKeys, viewAccount } from "./read";

const chain = await startChain();
const [first, second] = await Promise.all([startFaultProxy(chain.rpcUrl), startFaultProxy(chain.rpcUrl)]);
const rootId = chain.root.accountId;

afterEach(() => {
  for (const proxy of [first, second]) {
    proxy.heal();
    proxy.requests.length = 0;
  }
});
afterAll(() => Promise.all([first.stop(), second.stop(), chain.stop()]));

const clientOf = (proxies, options = {}) =>
  createClient({
    rpcUrls: proxies.map(({ url }) => url),
    chainId: chain.chainId,
    backoffMs: 5,
    patienceMs: 100,
    ...options,
  });
const isQuery = ({ method }) => method === "query";
const queries = (proxy) => proxy.requests.filter(isQuery);

describe.each([
  [{ kind: "status", status: 429 }, /HTTP 429/],
  [{ kind: "status", status: 503 }, /HTTP 503/],
  [{ kind: "drop" }, /could not be reached/],
  [{ kind: "not-json" }, /did not answer in JSON-RPC/],
])("%j", (fault, reason) => {
  test("is ridden out when it passes", async () => {
    first.inject(fault, { when: isQuery, times: 2 });
    expect((await viewAccount(clientOf([first]), rootId)).balance).toBeGreaterThan(0n);
    expect(queries(first)).toHaveLength(3);
  });

  test("moves this read and the next to another node", async () => {
    first.inject(fault);
    const client = clientOf([first, second]);
    await viewAccount(client, rootId);
    await viewAccount(client, rootId);
    expect([queries(first).length, queries(second).length]).toEqual([1, 2]);
  });

  test("is an error that names it when it lasts", async () => {
    first.inject(fault);
    await expect(viewAccount(clientOf([first]), rootId)).rejects.toMatchObject({
      code: "RPC_UNAVAILABLE",
      message: expect.stringMatching(reason),
    });
  });
});

test("a node that hangs is given up on", async () => {
  first.inject({ kind: "hang" });
  await viewAccount(clientOf([first, second], { timeoutMs: 2000 }), rootId);
  await expect(viewAccount(clientOf([first], { timeoutMs: 50 }), rootId)).rejects.toThrow(
    /did not answer in time/,
  );
});

test("the waits grow, and Retry-After is kept to", async () => {
  first.inject({ kind: "status", status: 500 }, { when: isQuery, times: 3 });
  await viewAccount(clientOf([first], { backoffMs: 40 }), rootId);
  const times = queries(first).map(({ atMs }) => atMs);
  for (const [round, least] of [38, 78, 158].entries())
    expect(times[round + 1] - times[round]).toBeGreaterThan(least);

  second.inject({ kind: "status", status: 429, retryAfterSeconds: 1 }, { when: isQuery, times: 1 });
  await viewAccount(clientOf([second]), rootId);
  expect(queries(second)[1].atMs - queries(second)[0].atMs).toBeGreaterThan(990);
});

test("a node on the wrong chain is never believed", async () => {
  first.inject({ kind: "wrong-chain", chainId: "testnet" });
  await expect(viewAccount(clientOf([first]), rootId)).rejects.toMatchObject({
    code: "WRONG_CHAIN",
    message: expect.stringContaining('"testnet"'),
  });
  // Not even when it says that an account does not exist.
  await expect(viewAccount(clientOf([first]), "nobody.near")).rejects.toMatchObject({ code: "WRONG_CHAIN" });
  await viewAccount(clientOf([first, second]), rootId);
  expect(queries(second)).toHaveLength(1);
});

test("the chain is checked once, alongside the first read", async () => {
  first.inject({ kind: "hang" }, { when: ({ method }) => method === "status" });
  const stop = new AbortController();
  const read = viewAccount(clientOf([first]), rootId, { signal: stop.signal });
  await expect.poll(() => queries(first).length, { timeout: 10_000 }).toBe(1);
  stop.abort();
  await expect(read).rejects.toMatchObject({ name: "AbortError" });

  const client = clientOf([second]);
  await Promise.all([viewAccount(client, rootId), getBlock(client)]);
  await viewAccount(client, rootId);
  expect(second.requests.filter(({ method }) => method === "status")).toHaveLength(1);
});

test("a lagging node does not move the view backwards", async () => {
  const { height } = await getBlock(chain.client);
  const { accountId } = await chain.createAccount("fresh");
  const [alone, backedUp] = [clientOf([first]), clientOf([first, second])];
  const seen = await viewAccount(backedUp, accountId);
  await viewAccount(alone, accountId);

  first.inject({ kind: "lag", height });
  await expect(viewAccount(alone, rootId)).rejects.toMatchObject({ code: "NODE_LAGGING" });
  await expect(viewAccount(alone, accountId)).rejects.toMatchObject({ code: "NODE_LAGGING" });
  expect((await viewAccount(backedUp, accountId, { blockId: seen.blockHash })).balance).toBe(seen.balance);
});

test("what a node knows for certain is not asked again, and a malformed reply is an error", async () => {
  await expect(viewAccount(clientOf([first, second]), "nobody.near")).rejects.toMatchObject({
    code: "UNKNOWN_ACCOUNT",
  });
  expect(queries(first).length + queries(second).length).toBe(1);
  first.inject({ kind: "rewrite", rewrite: (result) => ({ ...result, amount: "-1" }) }, { when: isQuery });
  await expect(viewAccount(clientOf([first]), rootId)).rejects.toMatchObject({
    code: "BAD_RPC_REPLY",
    message: expect.stringContaining("at amount"),
  });
});

test("keys are read to the last page, and an unknown kind counts as full access", async () => {
  const gasKey = {
    public_key: "ed25519:gas",
    access_key: { nonce: 0, permission: { GasKeyFullAccess: {} } },
  };
  first.inject(
    { kind: "rewrite", rewrite: (page) => ({ ...page, last_key: page.keys[0].public_key }) },
    { when: isQuery, times: 1 },
  );
  first.inject({ kind: "rewrite", rewrite: (page) => ({ ...page, keys: [gasKey] }) }, { when: isQuery });
  expect(await viewAccessKeys(clientOf([first]), rootId)).toMatchObject([
    { publicKey: chain.root.key.publicKey },
    { publicKey: "ed25519:gas", permission: "full" },
  ]);
});

test("an error names a node by its host alone, since its address may hold a key", async () => {
  first.inject({ kind: "drop" });
  const error = await viewAccount(clientOf([{ url: `${first.url}/?apiKey=secret` }]), rootId).catch(
    (thrown) => thrown,
  );
  expect(error.message).toContain(new URL(first.url).host);
  expect(error.message).not.toContain("secret");
  expect(() => createClient({ rpcUrls: ["rpc.example.org"] })).toThrow(/not the address of an RPC node/);
});
