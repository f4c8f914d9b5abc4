import { afterAll, beforeEach, expect, test } from "vitest";
import { startChain } from "@/test/chain";
import { isSend, startFaultProxy } from "@/test/fault-proxy";
import { toBase64 } from "./bytes";
import { createClient } from "./client";
import { transactionSize, upfrontCost } from "./cost";
import { getBlock, getRuntimeConfig, viewAccount } from "./read";
import { followTransaction, sendTransaction } from "./send";
import { generateKey, parseKey, signTransaction } from "./sign";
import { ONE_NEAR, TGAS } from "./units";

const chain = await startChain();
const proxy = await startFaultProxy(chain.rpcUrl);
const payer = await chain.createAccount("payer");
const { accountId: payee } = await chain.createAccount("payee");

beforeEach(() => {
  proxy.heal();
  proxy.requests.length = 0;
});
afterAll(() => Promise.all([proxy.stop(), chain.stop()]));

// Two nodes, so that failing over is possible and would show.
const flaky = (options = {}) =>
  createClient({ rpcUrls: [proxy.url, proxy.url], chainId: chain.chainId, backoffMs: 5, ...options });
const transaction = (...actions) => ({ signerId: payer.accountId, receiverId: payee, actions });
const payment = (amount = ONE_NEAR) =>
  signTransaction(chain.client, transaction({ type: "transfer", amount }), payer.key);
const balance = async () => (await viewAccount(chain.client, payee)).balance;

test.each([{ kind: "drop" }, { kind: "not-json" }, { kind: "status", status: 504 }, { kind: "hang" }])(
  "when the answer to a send is lost (%j), it is followed by hash and not sent again",
  async (fault) => {
    const before = await balance();
    proxy.inject({ ...fault, forward: true }, { when: isSend });
    const signed = await payment();
    expect(await sendTransaction(flaky({ timeoutMs: 500 }), signed)).toMatchObject({
      hash: signed.hash,
      failure: null,
    });
    expect(proxy.requests.filter(isSend)).toHaveLength(1);
    expect((await balance()) - before).toBe(ONE_NEAR);
  },
);

test("a send that may not have arrived is unknown, never failed, until it shows up", async () => {
  proxy.inject({ kind: "drop" }, { when: isSend });
  const signed = await payment();
  await expect(sendTransaction(flaky(), signed, { timeoutMs: 0 })).rejects.toMatchObject({
    code: "OUTCOME_UNKNOWN",
    message: expect.stringContaining(signed.hash),
  });
  expect(proxy.requests.filter(isSend)).toHaveLength(1);

  const followed = followTransaction(flaky(), signed);
  await sendTransaction(chain.client, signed);
  expect((await followed).hash).toBe(signed.hash);
});

test.each([{ kind: "drop" }, { kind: "status", status: 502 }, { kind: "hang" }])(
  "a send that never arrived (%j) goes to the next node, byte for byte",
  async (fault) => {
    const before = await balance();
    const next = await startFaultProxy(chain.rpcUrl);
    proxy.inject(fault, { when: isSend });
    const client = flaky({ rpcUrls: [proxy.url, next.url], timeoutMs: fault.kind === "hang" ? 700 : 12_000 });
    const signed = await payment();
    const outcome = await sendTransaction(client, signed);
    await next.stop();
    expect(outcome).toMatchObject({ hash: signed.hash, failure: null });
    const sends = [proxy, next].map(({ requests }) => requests.find(isSend).params.signed_tx_base64);
    expect(sends).toEqual(Array(2).fill(toBase64(signed.bytes)));
    expect((await balance()) - before).toBe(ONE_NEAR);
  },
);

test("a resend of what did arrive pays once, even where no node finds it by its hash", async () => {
  const before = await balance();
  proxy.inject({ kind: "drop", forward: true }, { when: isSend, times: 1 });
  proxy.inject({ kind: "lag", height: 0 }, { when: ({ method }) => method === "tx" });
  expect((await sendTransaction(flaky(), await payment())).failure).toBeNull();
  expect(proxy.requests.filter((request) => isSend(request) && request.forwarded)).toHaveLength(2);
  expect((await balance()) - before).toBe(ONE_NEAR);
});

test("a resend's refusal is believed only if the first send cannot have caused it", async () => {
  proxy.inject({ kind: "drop" }, { when: isSend, times: 1 });
  await expect(sendTransaction(flaky(), await payment(10_000n * ONE_NEAR))).rejects.toMatchObject({
    code: "INVALID_TRANSACTION",
  });
  const overtaken = await payment(1n);
  await sendTransaction(chain.client, await payment(2n));
  proxy.inject({ kind: "drop" }, { when: isSend, times: 1 });
  await expect(sendTransaction(flaky(), overtaken, { timeoutMs: 1 })).rejects.toMatchObject({
    code: "OUTCOME_UNKNOWN",
  });
});

test("a send that was turned away with 429 is tried again, and nothing is sent to the wrong chain", async () => {
  proxy.inject({ kind: "status", status: 429 }, { when: isSend, times: 1 });
  expect((await sendTransaction(flaky(), await payment())).failure).toBeNull();

  proxy.requests.length = 0;
  proxy.inject({ kind: "wrong-chain" });
  await expect(sendTransaction(flaky(), await payment())).rejects.toMatchObject({ code: "WRONG_CHAIN" });
  expect(proxy.requests.filter(isSend)).toEqual([]);
});

test("a refusal says why, and a failed receipt is in the outcome", async () => {
  await expect(sendTransaction(flaky(), await payment(10_000n * ONE_NEAR))).rejects.toMatchObject({
    code: "INVALID_TRANSACTION",
    message: expect.stringMatching(/needs 10,000.\d+ NEAR up front/),
  });
  expect((await chain.call(payer, payee, "anything")).failure).toBe(`${payee} has no contract.`);
  await expect(signTransaction(chain.client, transaction(), generateKey())).rejects.toMatchObject({
    code: "UNKNOWN_ACCESS_KEY",
  });
});

test("an account that deletes itself succeeds though its refund is lost; paying it afterwards fails", async () => {
  const leaving = await chain.createAccount("leaving");
  expect(
    (await chain.send(leaving, leaving, [{ type: "deleteAccount", beneficiaryId: payee }])).failure,
  ).toBeNull();
  expect((await chain.send(payer, leaving, [{ type: "transfer", amount: 1n }])).failure).toMatch(
    /does not exist/,
  );
});

test("the size is that of the signed bytes, for every action", async () => {
  const { publicKey } = generateKey();
  const all = transaction(
    { type: "createAccount" },
    { type: "transfer", amount: 1n },
    { type: "deploy", code: new Uint8Array(70) },
    { type: "call", method: "go", args: new Uint8Array(9), gas: 1n, deposit: 0n },
    { type: "addKey", publicKey, permission: "full" },
    ...[1n, null].map((allowance) => ({
      type: "addKey",
      publicKey,
      permission: { receiverId: payee, methodNames: ["a", "bc"], allowance },
    })),
    { type: "deleteKey", publicKey },
    { type: "deleteAccount", beneficiaryId: payee },
  );
  expect(transactionSize(all)).toBe((await signTransaction(chain.client, all, payer.key)).bytes.length);
});

test("the up-front cost is the least allowance that the chain accepts", async () => {
  const call = transaction({
    type: "call",
    method: "m",
    args: new Uint8Array(5000),
    gas: 30n * TGAS,
    deposit: 0n,
  });
  const cost = upfrontCost(
    call,
    await getRuntimeConfig(chain.client),
    (await getBlock(chain.client)).gasPrice,
  );
  async function sendWith(allowance) {
    const key = generateKey();
    await chain.send(payer, payer, [
      {
        type: "addKey",
        publicKey: key.publicKey,
        permission: { receiverId: payee, methodNames: [], allowance },
      },
    ]);
    return sendTransaction(chain.client, await signTransaction(chain.client, call, key));
  }
  await expect(sendWith(cost - 1n)).rejects.toThrow(/the key may spend/);
  await expect(sendWith(cost)).resolves.toHaveProperty("hash");
});

test("a method name that would be signed as another is refused", async () => {
  const call = transaction({ type: "call", method: "šet", args: new Uint8Array(), gas: TGAS, deposit: 0n });
  await expect(signTransaction(chain.client, call, payer.key)).rejects.toMatchObject({
    code: "INVALID_METHOD_NAME",
  });
});

test("a malformed key is refused without being quoted", () => {
  const key = generateKey();
  expect(parseKey(` ${key.secretKey}\n`)).toEqual(key);
  expect(() => parseKey(key.secretKey.slice(0, -5))).toThrow("not a whole");
  expect(() => parseKey(`${key.secretKey}0`)).toThrow(
    expect.objectContaining({ message: "That is not a whole NEAR private key.", cause: undefined }),
  );
});
