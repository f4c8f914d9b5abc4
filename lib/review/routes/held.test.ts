import { afterAll, describe, expect, test } from "vitest";
import { concatBytes, toBase64, withLengthPrefix } from "@/lib/near/bytes";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { encodePublicKey } from "@/lib/vm/public-key";
import { sha256Hex } from "@/lib/wasm/checksum";
import { startChain } from "@/test/chain";
import { findingsAt, rehearsalOf, review } from "@/test/review";
import { buildRouteFixture, deployWith, expectAsRehearsed, pendingOn, reviewPending } from "@/test/routes";
import { register, scriptedContract } from "@/test/scripted-contract";

const chain = await startChain();
afterAll(() => chain.stop());
const [alice, bob, carol] = await Promise.all(
  ["alice", "bob", "carol"].map((name) => chain.createAccount(name)),
);

/** Deploys its input, for anyone. It stands in for a whole contract, to keep these reviews short. */
const UPGRADE = [
  ["input", 0],
  ["current_account_id", 1],
  ["promise_batch_create", register(1)],
  ["promise_batch_action_deploy_contract", 0, register(0)],
];
const next = scriptedContract({ migrate: [], state_migration: [], upgrade: UPGRADE });
const checksum = await sha256Hex(next);

describe("a multisig", async () => {
  const multisig = await chain.createAccount("multisig");
  const { publicKey } = multisig.key;
  const members = [
    { account_id: alice.accountId },
    { account_id: bob.accountId },
    { public_key: publicKey, bytes: encodePublicKey(publicKey).join() },
  ];
  await chain.deploy(multisig, await buildRouteFixture("multisig"), {
    method: "init",
    args: { members, num_confirmations: 3 },
  });
  const owned = await chain.createAccount("owned");
  await chain.deploy(owned, scriptedContract({ upgrade: UPGRADE, ping: [] }));
  const calling = (method_name) => ({
    type: "FunctionCall",
    method_name,
    args: toBase64(next),
    deposit: "0",
    gas: `${20n * TGAS}`,
  });
  for (const [receiver, action] of [
    [multisig, { type: "DeployContract", code: toBase64(next) }],
    [alice, { type: "Transfer", amount: "1" }],
    [owned, calling("ping")],
    [owned, calling("upgrade")],
  ])
    await chain.mustCall(alice, multisig, "add_request", {
      request: { receiver_id: receiver.accountId, actions: [action] },
    });
  await chain.mustCall(alice, multisig, "confirm", { request_id: 3 });

  test("lists the requests that change code, on whichever account, and rehearses the deciding key", async () => {
    const pending = await pendingOn(chain, multisig);
    expect(pending).toMatchObject([
      { id: "3", accountId: owned.accountId, checksum, approvals: [alice.accountId], approvalsNeeded: 3 },
      { id: "0", accountId: multisig.accountId, checksum, approvals: [] },
    ]);
    const result = await reviewPending(chain, pending[0]);
    expect(result.verifiedChecksum).toBe(checksum);
    expect(rehearsalOf(result, "succeeded")).toMatchObject({
      assumptions: [`${bob.accountId} voted for it.`],
      accounts: [{ accountId: multisig.accountId, received: ["call confirm"], records: { removed: 1 } }],
      proof: { status: "proven", proposerId: multisig.accountId },
    });
    await chain.mustCall(bob, multisig, "confirm", { request_id: 3 });
    const outcome = await chain.call(
      multisig,
      multisig,
      "confirm",
      { request_id: 3 },
      { gas: result.suggestedGas },
    );
    await expectAsRehearsed(chain, owned, outcome, result);
  });

  test("rehearses a file as a new request, and blocks code that has no way to upgrade", async () => {
    const result = await review(chain, multisig, { code: scriptedContract({ ping: [] }) });
    expect(rehearsalOf(result, "succeeded").route.id).toBe("multisig");
    expect(findingsAt(result, "blocker")).toEqual(["upgradable-again"]);
  });
});

test("a vote on a hash is reviewed with the reviewer's build, and with no other", async () => {
  const participants = [alice, bob, carol].map(({ accountId }) => accountId);
  const signer = await deployWith(chain, "signer", await buildRouteFixture("mpc-votes"), {
    participants,
    threshold: 2,
  });
  const failing = scriptedContract({ migrate: [["panic_utf8", "Cannot deserialize the state"]] });
  const vote = { update_hash: { Code: await sha256Hex(failing) } };
  await chain.mustCall(carol, signer, "vote_contract_update", vote);

  const [pending] = await pendingOn(chain, signer);
  expect(pending).toMatchObject({
    checksum: null,
    codeOnChain: false,
    approvals: [carol.accountId],
    approvalsNeeded: 2,
  });
  await expect(reviewPending(chain, pending)).rejects.toMatchObject({ code: "NO_CODE" });
  await expect(reviewPending(chain, pending, next)).rejects.toMatchObject({ code: "CHECKSUM_MISMATCH" });
  const result = await reviewPending(chain, pending, failing);
  expect(result.findings[0]).toMatchObject({
    level: "blocker",
    detail: expect.stringMatching(/deserialize.*read as a success/),
  });

  await chain.mustCall(alice, signer, "vote_contract_update", vote);
  const input = concatBytes(Uint8Array.of(0), withLengthPrefix(failing));
  await expectAsRehearsed(
    chain,
    signer,
    await chain.call(alice, signer, "submit_contract_update", input, { deposit: 1n }),
    result,
  );
});

test("Aurora's staged code is hashed, and rehearsed after its delay", async () => {
  const engine = await deployWith(chain, "aurora", await buildRouteFixture("aurora"), {
    owner: alice.accountId,
    delay: 100_000,
  });
  expect(await pendingOn(chain, engine)).toEqual([]);
  await chain.mustCall(alice, engine, "stage_upgrade", next);
  const [pending] = await pendingOn(chain, engine);
  expect(pending).toMatchObject({ checksum, waitsFor: expect.stringMatching(/from block/) });
  const result = await reviewPending(chain, pending);
  expect(rehearsalOf(result, "succeeded").route).toMatchObject({
    delay: "100,000 blocks",
    migration: { method: "state_migration", failureIsHidden: true, failureLeavesNewCode: false },
  });
  expect(result.findings.find(({ id }) => id === "open-to-anyone").title).toMatch(/afterwards/);
});

describe("across accounts", () => {
  const migrating = async (steps, methods = {}) => {
    const account = await chain.createAccount("caller");
    await chain.deploy(account, scriptedContract({ ping: [] }));
    const code = scriptedContract({ migrate: steps, ...methods });
    return review(chain, account, {
      code,
      initCall: { method: "migrate", args: new Uint8Array(), gas: 250n * TGAS },
    });
  };

  test("a migration's call and its callback run to their end, and each account's change is told", async () => {
    const oracle = await chain.createAccount("oracle");
    await chain.deploy(oracle, scriptedContract({ ask: [["storage_write", "asked", "yes", 0]] }));
    const result = await migrating(
      [
        ["promise_create", oracle.accountId, "ask", "", { amount: 2n * ONE_NEAR }, 20n * TGAS],
        ["current_account_id", 1],
        ["promise_then", 0, register(1), "done", "", { amount: 0n }, 20n * TGAS],
      ],
      { done: [["log_utf8", "answered"]] },
    );
    const { accounts, effects, ...rest } = rehearsalOf(result, "succeeded");
    expect(rest).toMatchObject({ logs: ["answered"], notFollowed: [], callbacksNotRun: 0 });
    expect(accounts).toMatchObject([{ accountId: oracle.accountId, records: { added: 1 }, failures: [] }]);
    expect(
      [accounts[0].balanceChange, effects.balanceChange].map((yocto) => Math.round(Number(yocto) / 1e24)),
    ).toEqual([2, -2]);
    expect(result.findings.find(({ id }) => id === "side-effects").detail).toMatch(/sends 2 NEAR away/);
  });

  test("accounts beyond the limit are named as not followed", async () => {
    const paying = Array.from({ length: 22 }, (_, index) => [
      ["promise_batch_create", `nobody-${index}.near`],
      ["promise_batch_action_transfer", index, { amount: 1n }],
    ]);
    const result = await migrating(paying.flat());
    const { accounts, notFollowed } = rehearsalOf(result, "succeeded");
    expect([accounts.length, notFollowed.length]).toEqual([20, 2]);
    expect(result.findings.find(({ id }) => id === "side-effects").detail).toMatch(
      /does not exist.*nobody-21.near is unknown/,
    );
  });
});
