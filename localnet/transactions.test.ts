import { createHash } from "node:crypto";
import { KeyPair } from "@near-js/crypto";
import { createTransaction } from "@near-js/transactions";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { concatBytes, fromBase58, toBase64, toHex, utf8Decode } from "@/lib/near/bytes";
import { getBlock, viewAccessKey, viewAccount } from "@/lib/near/read";
import { generateKey, parseKey, toNearActions } from "@/lib/near/sign";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { ON_REAL_NODE, startChain, type TestAccount, type TestChain } from "@/test/chain";
import { postRpc } from "@/test/post-rpc";
import { RESULT, register, scriptedContract } from "@/test/scripted-contract";
import { callAction } from "./driver";

const NOTHING = { amount: 0n };
const PAY = [{ type: "transfer", amount: 1n }];
let chain: TestChain;
let alice: TestAccount;
let probe: TestAccount;

beforeAll(async () => {
  chain = await startChain({ waitLimitMs: 200 });
  alice = await chain.createAccount("alice");
  probe = await chain.createAccount("probe");
  const mark = (text) => [
    ["storage_write", "last", text, 0],
    ["value_return", register(0)],
  ];
  const code = scriptedContract({
    noop: [],
    fail: [["panic"]],
    reset: [["storage_write", "last", "reset", 0]],
    first: [
      ["promise_create", probe.accountId, "second", "", NOTHING, 5n * TGAS],
      ["promise_return", 0],
    ],
    second: mark("second"),
    other: mark("other"),
    pause: [
      ["promise_yield_create", "resumed", "", 5n * TGAS, 0, 0],
      ["storage_write", "token", register(0), 1],
      ["promise_return", 0],
    ],
    resume: [
      ["storage_read", "token", 0],
      ["promise_yield_resume", register(0), "answer"],
      ["value_return", RESULT],
    ],
    resumed: [
      ["write_register", 0, "timed out"],
      ["promise_result", 0, 0],
      ["value_return", register(0)],
    ],
  });
  await chain.deploy(probe, code);
});
afterAll(() => chain.stop());

/** Signs whatever it is told to, right or wrong. */
async function sign(signer, receiverId, actions, { nonce, blockHash, signWith = signer.key } = {}) {
  const { client } = chain;
  const current = await viewAccessKey(client, signer.accountId, signer.key.publicKey).catch(() => ({
    nonce: 0n,
  }));
  const encoded = createTransaction(
    signer.accountId,
    KeyPair.fromString(signer.key.secretKey).getPublicKey(),
    receiverId,
    nonce?.(current.nonce) ?? current.nonce + 1n,
    toNearActions(actions),
    fromBase58(blockHash ?? (await getBlock(client)).hash),
  ).encode();
  const pair = KeyPair.fromString(signWith.secretKey);
  const { signature } = pair.sign(createHash("sha256").update(encoded).digest());
  return toBase64(concatBytes(encoded, Uint8Array.of(pair.getPublicKey().keyType), signature));
}

const send = (signed_tx_base64, wait_until = "FINAL") =>
  postRpc(chain.rpcUrl, "send_tx", { signed_tx_base64, wait_until });
const refusal = async (...args) =>
  (await send(await sign(...args))).error?.data.TxExecutionError.InvalidTxError;
const balanceOf = async ({ accountId }) => (await viewAccount(chain.client, accountId)).balance;

async function addKey(permission, key = generateKey()) {
  await chain.send(alice, alice, [{ type: "addKey", publicKey: key.publicKey, permission }]);
  return { ...alice, key };
}

describe("a transaction is refused, at no cost,", () => {
  const id = () => alice.accountId;
  const invalid = (error) => ({ ActionsValidation: error });
  const calls = (count, gas) => Array(count).fill(callAction("noop", {}, { gas }));

  it.each([
    ["signed by another key", () => [alice, id(), PAY, { signWith: generateKey() }], "InvalidSignature"],
    ["with a used nonce", () => [alice, id(), PAY, { nonce: (used) => used }], { InvalidNonce: {} }],
    ["that names an unknown block", () => [alice, id(), PAY, { blockHash: "1".repeat(32) }], "Expired"],
    [
      "from nobody",
      () => [{ ...alice, accountId: "nobody.near" }, id(), PAY],
      { SignerDoesNotExist: { signer_id: "nobody.near" } },
    ],
    [
      "by an unknown key",
      () => [{ ...alice, key: generateKey() }, id(), PAY],
      { InvalidAccessKeyError: { AccessKeyNotFound: {} } },
    ],
    [
      "beyond the balance",
      () => [alice, id(), [{ type: "transfer", amount: 100n * ONE_NEAR }]],
      { NotEnoughBalance: {} },
    ],
    [
      "beyond any balance",
      () => [alice, id(), [{ type: "transfer", amount: 2n ** 128n - 1n }]],
      "CostOverflow",
    ],
    ["without gas", () => [alice, id(), calls(1, 0n)], invalid("FunctionCallZeroAttachedGas")],
    [
      "with too much gas",
      () => [alice, id(), calls(2, 501n * TGAS)],
      invalid({ TotalPrepaidGasExceeded: { limit: 1e15 } }),
    ],
    [
      "with 101 actions",
      () => [alice, id(), calls(101, TGAS)],
      invalid({ TotalNumberOfActionsExceeded: { limit: 100 } }),
    ],
    [
      "with a long method name",
      () => [alice, id(), [callAction("m".repeat(257))]],
      invalid({ FunctionCallMethodNameLengthExceeded: { length: 257 } }),
    ],
    [
      "that goes on after a delete",
      () => [alice, id(), [{ type: "deleteAccount", beneficiaryId: "b.near" }, ...PAY]],
      invalid("DeleteActionMustBeFinal"),
    ],
  ])("%s", async (_name, transaction, error) => {
    const before = await balanceOf(alice);
    expect({ error: await refusal(...transaction()) }).toMatchObject({ error });
    expect(await balanceOf(alice)).toBe(before);
  });

  it.skipIf(ON_REAL_NODE)("once its block is a day old", async () => {
    const { hash } = await getBlock(chain.client);
    await chain.fastForward(86_000);
    expect(await refusal(alice, id(), PAY, { blockHash: hash })).toBeUndefined();
    await chain.fastForward(400);
    expect(await refusal(alice, id(), PAY, { blockHash: hash })).toBe("Expired");
  });

  it("and in silence, with a nonce from the future", async () => {
    const before = await balanceOf(alice);
    const signed = await sign(alice, id(), PAY, { nonce: () => 2n ** 60n });
    expect(await send(signed)).toMatchObject({
      httpStatus: 408,
      error: { cause: { name: "TIMEOUT_ERROR" } },
    });
    expect(await balanceOf(alice)).toBe(before);
  });

  it("over the size limit, for which no request has room", async () => {
    const signed = await sign(alice, id(), [{ type: "deploy", code: new Uint8Array(1_572_864) }]);
    expect(await send(signed)).toMatchObject({
      httpStatus: 413,
      text: expect.stringMatching(/length limit/),
    });
  });

  it("that would leave the signer's storage unpaid", async () => {
    const poor = await chain.createAccount("poor", { balance: 2n * ONE_NEAR });
    await chain.deploy(poor, new Uint8Array(100_000));
    expect(await refusal(poor, id(), [{ type: "transfer", amount: ONE_NEAR }])).toMatchObject({
      LackBalanceForState: {},
    });
  });

  it("outside a function-call key's permission", async () => {
    const limited = await addKey({
      receiverId: probe.accountId,
      methodNames: ["noop"],
      allowance: ONE_NEAR / 4n,
    });
    const why = async (receiverId, ...actions) =>
      (await refusal(limited, receiverId, actions))?.InvalidAccessKeyError;
    const gas = 10n * TGAS;
    expect(await why(probe.accountId, ...PAY)).toBe("RequiresFullAccess");
    expect(await why(probe.accountId, ...calls(2, gas))).toBe("RequiresFullAccess");
    expect(await why(probe.accountId, callAction("noop", {}, { gas, deposit: 1n }))).toBe(
      "DepositWithFunctionCall",
    );
    expect(await why(id(), ...calls(1, gas))).toMatchObject({
      ReceiverMismatch: { ak_receiver: probe.accountId },
    });
    expect(await why(probe.accountId, callAction("fail", {}, { gas }))).toEqual({
      MethodNameMismatch: { method_name: "fail" },
    });
    // Gas is bought at ten times its price, so 0.25 NEAR does not cover 250 Tgas.
    expect(await why(probe.accountId, ...calls(1, 250n * TGAS))).toMatchObject({ NotEnoughAllowance: {} });

    const { tokensBurnt } = await chain.mustCall(limited, probe, "noop", {}, { gas: 245n * TGAS });
    const { permission } = await viewAccessKey(chain.client, id(), limited.key.publicKey);
    expect(permission.allowance).toBe(ONE_NEAR / 4n - tokensBurnt);
  });
});

describe("a transaction that is taken", () => {
  it("costs its signer exactly the tokens burnt, a failed call's deposit coming back", async () => {
    const before = await balanceOf(alice);
    const { failure, tokensBurnt } = await chain.call(alice, probe, "fail", {}, { deposit: ONE_NEAR });
    expect(failure).toBe("explicit guest panic");
    expect(before - (await balanceOf(alice))).toBe(tokensBurnt);
  });

  it.skipIf(ON_REAL_NODE)(
    "is answered before its refund is paid and before it is final, unless asked to wait",
    async () => {
      const signed = await sign(alice, probe.accountId, [callAction("noop")]);
      const stage = ({ result }) => [result.final_execution_status, result.receipts_outcome.length];
      expect(stage(await send(signed, "EXECUTED_OPTIMISTIC"))).toEqual(["EXECUTED_OPTIMISTIC", 1]);
      const before = await balanceOf(alice);
      expect(stage(await send(signed, "FINAL"))).toEqual(["FINAL", 2]);
      expect(await balanceOf(alice)).toBeGreaterThan(before);
    },
  );

  it("runs once however often it is sent", async () => {
    const signed = await sign(alice, probe.accountId, PAY);
    const before = await balanceOf(probe);
    const replies = await Promise.all([send(signed), send(signed)]);
    expect([...replies, await send(signed)].map((reply) => reply.result)).toEqual(
      Array(3).fill(replies[0].result),
    );
    expect((await balanceOf(probe)) - before).toBe(1n);
  });

  it("may be signed with secp256k1", async () => {
    const signer = await addKey("full", parseKey(KeyPair.fromRandom("secp256k1").toString()));
    expect(await refusal(signer, probe.accountId, PAY)).toBeUndefined();
    const signWith = parseKey(KeyPair.fromRandom("secp256k1").toString());
    expect(await refusal(signer, probe.accountId, PAY, { signWith })).toBe("InvalidSignature");
  });

  it("charges 0.007 NEAR for a new account, which takes 182 bytes with its key", async () => {
    const { publicKey } = generateKey();
    const actions = [{ type: "createAccount" }, { type: "addKey", publicKey, permission: "full" }];
    const { tokensBurnt } = await chain.send(alice, `new.${alice.accountId}`, actions);
    expect(Number(tokensBurnt) / 1e24).toBeCloseTo(0.0071, 4);
    expect(await viewAccount(chain.client, `new.${alice.accountId}`)).toMatchObject({
      storageBytes: 182,
      balance: 0n,
    });
  });

  it("creates an implicit account by a transfer", async () => {
    const key = generateKey();
    const accountId = toHex(fromBase58(key.publicKey.slice("ed25519:".length)));
    await chain.send(alice, accountId, [{ type: "transfer", amount: ONE_NEAR }]);
    expect((await chain.send({ accountId, key }, alice, PAY)).failure).toBeNull();
  });

  it("pays a deleted account's balance out, and leaves nothing for its successor", async () => {
    const [gone, heir] = [
      await chain.createAccount("gone"),
      await chain.createAccount("heir", { balance: 0n }),
    ];
    const { tokensBurnt } = await chain.send(gone, gone, [
      { type: "deleteAccount", beneficiaryId: heir.accountId },
    ]);
    expect(await balanceOf(heir)).toBeGreaterThan(100n * ONE_NEAR - 10n * tokensBurnt);
    await chain.send(chain.root, gone, [{ type: "createAccount" }]);
    await expect(chain.send(gone, heir, PAY)).rejects.toThrow(/has no key/);
  });

  it.each([
    [
      "on another account's code",
      () => probe.accountId,
      { type: "deploy", code: new Uint8Array(1) },
      "ActorNoPermission",
    ],
    ["on an account that exists", () => probe.accountId, { type: "createAccount" }, "AccountAlreadyExists"],
    [
      "under another account",
      () => `a.${probe.accountId}`,
      { type: "createAccount" },
      "CreateAccountNotAllowed",
    ],
    ["at the top level", () => "short", { type: "createAccount" }, "CreateAccountOnlyByRegistrar"],
    ["on a missing account", () => "nobody.near", PAY[0], "AccountDoesNotExist"],
    [
      "on a missing key",
      () => alice.accountId,
      { type: "deleteKey", publicKey: generateKey().publicKey },
      "DeleteKeyDoesNotExist",
    ],
    ["on an account without code", () => alice.accountId, callAction("noop"), "FunctionCallError"],
  ])("fails %s", async (_name, receiver, action, kind) => {
    const { result } = await send(await sign(alice, receiver(), [action]));
    expect(Object.keys(result.status.Failure.ActionError.kind)).toEqual([kind]);
  });
});

describe.skipIf(ON_REAL_NODE)("blocks", () => {
  const calling = (method) => ({ signer: alice, receiverId: probe, actions: [callAction(method)] });
  const values = async (blocks) => (await chain.sendInBlocks(blocks)).map(({ value }) => utf8Decode(value));

  it("let a transaction land between two receipts of another, or after both", async () => {
    await chain.mustCall(alice, probe, "reset");
    expect(await values([[calling("first")], [calling("other")]])).toEqual(["other", "reset"]);
    await chain.mustCall(alice, probe, "reset");
    expect(await values([[calling("first")], [], [calling("other")]])).toEqual(["reset", "second"]);
  });

  it("hold a yielded promise until it is resumed, once", async () => {
    const [paused, resumed] = await values([[calling("pause")], [], [calling("resume")]]);
    expect([paused, resumed.charCodeAt(0)]).toEqual(["answer", 1]);
    expect((await chain.call(alice, probe, "resume")).value[0]).toBe(0);
  });

  it("time a yielded promise out after 200", async () => {
    const signed = await sign(alice, probe.accountId, [callAction("pause")]);
    expect((await send(signed, "INCLUDED")).result.status).toBe("Started");
    await chain.fastForward(210);
    expect(atob((await send(signed)).result.status.SuccessValue)).toBe("timed out");
  });
});
