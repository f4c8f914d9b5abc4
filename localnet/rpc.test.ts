import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Account, KeyPair, KeyPairSigner, providers } from "near-api-js";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { toBase64, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { getBlock, getRuntimeConfig, viewAccount, viewBytes, viewState } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { signTransaction } from "@/lib/near/sign";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { ON_REAL_NODE, startChain, type TestAccount, type TestChain } from "@/test/chain";
import { postRpc } from "@/test/post-rpc";
import { register, scriptedContract } from "@/test/scripted-contract";
import { startLocalnet } from "./localnet";

const CODE = scriptedContract({
  set: [
    ["input", 0],
    ["storage_write", "value", register(0), 1],
    ["log_utf8", "set"],
  ],
  get: [
    ["storage_read", "value", 0],
    ["value_return", register(0)],
  ],
  fail: [["panic_utf8", "no"]],
});
const UNKNOWN_HASH = "1".repeat(32);
let chain: TestChain;
let store: TestAccount;

beforeAll(async () => {
  chain = await startChain({ waitLimitMs: 200 });
  store = await chain.createAccount("store");
  await chain.deploy(store, CODE, { method: "set", args: 1 });
});
afterAll(() => chain.stop());

const rpc = (method, params) => postRpc(chain.rpcUrl, method, params);
const query = (request_type, params) =>
  rpc("query", { request_type, account_id: store.accountId, finality: "final", ...params });

async function ownChain(options) {
  const net = await startLocalnet({ port: 0, ...options });
  onTestFinished(net.stop);
  return net;
}

it("serves unmodified near-api-js", async () => {
  const provider = new providers.JsonRpcProvider({ url: chain.rpcUrl }, { retries: 1 });
  const root = new Account(
    chain.root.accountId,
    provider,
    KeyPairSigner.fromSecretKey(chain.root.key.secretKey),
  );
  const pair = KeyPair.fromRandom("ed25519");
  const contractId = `api.${root.accountId}`;
  await root.createAccount(contractId, pair.getPublicKey(), 10n * ONE_NEAR);
  const account = new Account(contractId, provider, new KeyPairSigner(pair));
  const { transaction } = await account.deployContract(CODE);
  const call = (methodName) => root.callFunction({ contractId, methodName, args: { n: 7 }, gas: 30n * TGAS });
  await call("set");

  expect(await provider.callFunction(contractId, "get", {})).toEqual({ n: 7 });
  expect((await provider.viewContractCode(contractId)).code).toEqual(CODE);
  expect((await account.getAccessKeyList()).keys).toHaveLength(1);
  expect((await account.getState()).storageUsage).toBe(182 + CODE.length + 52);
  expect((await provider.viewTransactionStatus(transaction.hash, "unused", "NONE")).status).toEqual({
    SuccessValue: "",
  });
  expect(
    (await provider.viewTransactionStatusWithReceipts(transaction.hash, contractId, "FINAL")).receipts,
  ).toMatchObject([{ predecessor_id: "system" }]);
  expect((await provider.viewGasPrice()).gas_price).toBe("100000000");
  await expect(call("fail")).rejects.toThrow("Smart contract panicked: no");
  await expect(provider.callFunction(contractId, "missing", {})).rejects.toMatchObject({
    type: "MethodNotFound",
  });
  await expect(provider.viewAccount("nobody.near")).rejects.toMatchObject({ type: "AccountDoesNotExist" });
  await expect(
    account.transfer({ receiverId: root.accountId, amount: 11n * ONE_NEAR }),
  ).rejects.toMatchObject({ type: "NotEnoughBalance" });
});

it.each([
  ["an inherited name as its method", () => rpc("constructor", []), 400, "METHOD_NOT_FOUND"],
  ["no block reference", () => query("view_account", { finality: undefined }), 400, "PARSE_ERROR"],
  [
    "bad base64",
    () => query("call_function", { method_name: "get", args_base64: "e 30" }),
    400,
    "PARSE_ERROR",
  ],
  ["a negative skip", () => rpc("sandbox_fast_forward", { delta_height: -1 }), 400, "PARSE_ERROR"],
  [
    "a wait for an unknown transaction",
    () => rpc("tx", { tx_hash: UNKNOWN_HASH, sender_account_id: "a.near" }),
    408,
    "TIMEOUT_ERROR",
  ],
])("refuses a request with %s", async (_name, request, httpStatus, name) => {
  expect(await request()).toMatchObject({ httpStatus, error: { cause: { name } } });
});

it.skipIf(ON_REAL_NODE)("refuses to skip past the end of time", async () => {
  expect(await rpc("sandbox_fast_forward", { delta_height: 2 ** 40 })).toMatchObject({ httpStatus: 500 });
});

it("lets any page call it", async () => {
  const { status, headers } = await fetch(chain.rpcUrl, { method: "OPTIONS" });
  expect([status, headers.get("access-control-allow-origin")]).toEqual([200, "*"]);
});

it("publishes protocol 88's configuration", async () => {
  expect(await getRuntimeConfig((await ownChain()).driver.client)).toEqual(DEFAULT_RUNTIME_CONFIG);
});

it("refuses a state over 50 kB whatever the prefix, and serves it in pages", async () => {
  const { accountId } = await chain.createAccount("large");
  const keys = Array.from({ length: 300 }, (_, index) => `k${String(index).padStart(3, "0")}`);
  await chain.addRecords(
    accountId,
    ["a", ...keys.toReversed(), "z"].map((key) => [utf8Encode(key), new Uint8Array(396)]),
  );
  await expect(viewState(chain.client, accountId, { prefix: utf8Encode("z") })).rejects.toMatchObject({
    code: "STATE_TOO_LARGE",
  });
  const pages = [];
  for (let afterKey: Uint8Array | null | undefined; afterKey !== null; ) {
    const page = await viewState(chain.client, accountId, { prefix: utf8Encode("k"), afterKey, limit: 200 });
    pages.push(page.records.map(({ key }) => utf8Decode(key)));
    afterKey = page.lastKey;
  }
  const perPage = Math.ceil(50_000 / (accountId.length + 2 + 400));
  expect(pages.map((page) => page.length)).toEqual([perPage, perPage, 300 - 2 * perPage]);
  expect(pages.flat()).toEqual(keys);
});

it.skipIf(ON_REAL_NODE)("patches code only together with its hash", async () => {
  const Contract = { account_id: store.accountId, code: toBase64(Uint8Array.of(1)) };
  expect((await rpc("sandbox_patch_state", { records: [{ Contract }] })).error.data).toMatch(
    /would not match its code_hash/,
  );
  expect((await query("view_code")).result.code_base64).toBe(toBase64(CODE));
});

describe("the chain", () => {
  it.skipIf(ON_REAL_NODE)("skips a week at once, a second a block", async () => {
    const before = await getBlock(chain.client);
    await chain.fastForward(604_800);
    const after = await getBlock(chain.client);
    expect(Math.floor((after.height - before.height) / 100)).toBe(6048);
    expect((after.timestampNs - before.timestampNs) / 10n ** 11n).toBe(6048n);
  });

  it("moves by itself, and runs a transaction that nobody waits for", async () => {
    const { driver } = await ownChain({ blockDelayMs: 10 });
    const { client, root } = driver;
    const transaction = {
      signerId: root.accountId,
      receiverId: `a.${root.accountId}`,
      actions: [{ type: "createAccount" }],
    };
    await client.request("broadcast_tx_async", [
      toBase64((await signTransaction(client, transaction, root.key)).bytes),
    ]);
    await expect.poll(() => viewAccount(client, transaction.receiverId), { timeout: 20_000 }).toBeDefined();
    const before = await getBlock(client);
    await setTimeout(1100);
    expect((await getBlock(client)).timestampNs - before.timestampNs).toBeGreaterThan(10n ** 9n);
  });

  it("reads at a past block until it forgets it", async () => {
    const { driver } = await ownChain({ maxBytes: 25_000 });
    const account = await driver.createAccount("store");
    await driver.deploy(account, CODE);
    const write = async (byte) => {
      const { hash } = await driver.mustCall(account, account, "set", new Uint8Array(5000).fill(byte));
      return { ...(await getBlock(driver.client)), transaction: hash };
    };
    const read = async (blockId) =>
      (await viewBytes(driver.client, account.accountId, "get", {}, { blockId }))[0];
    const [first, second] = [await write(1), await write(2)];
    expect([await read(first.hash), await read(first.height), await read(undefined)]).toEqual([1, 1, 2]);

    const third = await write(3);
    await write(4);
    expect(await read(third.hash)).toBe(3);
    await expect(read(first.hash)).rejects.toMatchObject({ code: "UNKNOWN_BLOCK" });
    const lookUp = { tx_hash: second.transaction, sender_account_id: account.accountId, wait_until: "NONE" };
    await expect(driver.client.request("tx", lookUp)).rejects.toMatchObject({ code: "UNKNOWN_TRANSACTION" });
  });

  it("keeps its root key in its home, and names a port that is taken", async () => {
    const home = await mkdtemp(join(tmpdir(), "airlock-home-"));
    onTestFinished(() => rm(home, { recursive: true }));
    const first = await ownChain({ home });
    const { publicKey, secretKey } = first.driver.root.key;
    const file = JSON.parse(await readFile(join(home, "validator_key.json"), "utf8"));
    expect(file).toEqual({ account_id: "test.near", public_key: publicKey, secret_key: secretKey });
    expect((await ownChain({ home })).driver.root).toEqual(first.driver.root);
    const port = Number(new URL(first.rpcUrl).port);
    await expect(startLocalnet({ port })).rejects.toThrow(`Port ${port} is in use.`);
  });
});
