import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { toBase64 } from "@/lib/near/bytes";
import { viewBytes } from "@/lib/near/read";
import { NS_PER_MS, ONE_NEAR, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { errorCode, eventNames, eventsOf, expectRefusal, startBed } from "./bed";
import { COOLDOWN_S, emptyModule, ids, MIGRATE, padded } from "./governed";

const { chain, govern, v1, v2, v3, maintainer, alice, stranger } = await startBed();

test("a fresh contract has its policy, with the defaults, and nothing else", async () => {
  const book = await govern();
  const policy = {
    ...book.policy,
    threshold: 1,
    rejections_needed: 1,
    expiry: null,
    require_one_yocto: false,
  };
  expect(await book.view("get_update_policy")).toEqual(policy);
  expect(await book.proposal()).toBeNull();
  expect(await book.history()).toEqual([]);
  expect(await viewBytes(chain.client, book.account.accountId, "get_update_code")).toHaveLength(0);
  expect(await book.view("get_update_status")).toEqual({
    version: 1,
    hook_gas: "0",
    now: expect.stringMatching(/^\d{19}$/),
    policy,
    proposal: null,
    policy_change: null,
    permissions: null,
    hooks: { propose: false, accept: false },
    last_deployed_checksum: null,
    history_length: 0,
  });
  expect(eventsOf(book.initOutcome)).toEqual([
    {
      standard: "airlock",
      version: "1.0.0",
      event: "policy_initialized",
      data: { by: book.account.accountId, policy },
    },
  ]);
});

test("init works once, and only for the account itself", async () => {
  const account = await chain.createAccount("fresh");
  await chain.deploy(account, v1);
  const args = { policy: { maintainers: ids(stranger), owners: ids(stranger), cooldown: 0 } };
  await expect(chain.view(account, "get_update_proposal")).rejects.toThrow("ERR_NOT_INITIALIZED");
  expect(errorCode(await chain.call(stranger, account, "propose_update_raw", emptyModule()))).toBe(
    "ERR_NOT_INITIALIZED",
  );
  expect(errorCode(await chain.call(stranger, account, "init", args))).toBe("ERR_PRIVATE_METHOD");
  await chain.mustCall(account, account, "init", args);
  expect((await chain.call(account, account, "init", args)).failure).toMatch(/already initialized/);
});

test("permissions follow the policy's lists, and the contract's own account has none", async () => {
  const book = await govern();
  const of = ({ accountId }) => book.view("get_update_permissions", { account_id: accountId });
  expect(await of(maintainer)).toEqual({ propose: true, accept: false });
  expect(await of(alice)).toEqual({ propose: false, accept: true });
  expect(await of(book.account)).toEqual({ propose: false, accept: false });
  expect((await book.view("get_update_status", { account_id: alice.accountId })).permissions).toEqual(
    await of(alice),
  );

  for (const caller of [alice, stranger, book.account]) {
    for (const method of ["propose_update", "propose_update_with_init_call", "propose_update_raw"]) {
      await expectRefusal(book, "ERR_NOT_MAINTAINER", caller, method, { code: toBase64(emptyModule()) });
    }
  }
  const vote = await book.stage(emptyModule());
  for (const caller of [maintainer, stranger, book.account]) {
    for (const method of ["accept_update", "approve_update", "revoke_update_approval"]) {
      await expectRefusal(book, "ERR_NOT_OWNER", caller, method, vote);
    }
  }
  await expectRefusal(book, "ERR_NOT_OWNER", stranger, "reject_update", vote);
});

test("v1 becomes v2 through near-versionist's methods, and then v3, with every message", async () => {
  const book = await govern();
  await book.must(stranger, "add_message", { text: "Grüße 👋" });
  await book.must(alice, "add_message", { text: "paid" }, { deposit: ONE_NEAR });
  const checksum = await sha256Hex(v2);

  await book.must(maintainer, "propose_update_with_init_call", { code: toBase64(v2), ...MIGRATE });
  const proposal = await book.proposal();
  expect(proposal).toEqual({
    kind: "code",
    id: 0,
    checksum,
    size: v2.length,
    proposer: maintainer.accountId,
    proposed_at: BigInt(proposal.ready_at) - BigInt(COOLDOWN_S) * 1000n * NS_PER_MS,
    cooldown: COOLDOWN_S * 1000,
    ready_at: expect.stringMatching(/^\d{19}$/),
    expires_at: null,
    init_call: MIGRATE,
    memo: null,
    leaves_governance: false,
    accept_gas: String(90n * TGAS + 105_000_000n * BigInt(v2.length)),
    min_accept_gas: proposal.accept_gas,
    accept_gas_omits: [],
    approvals: [],
    rejections: [],
    votes: [],
    deploying: false,
    failed_attempts: [],
    failed_attempt_count: 0,
  });
  expect(await sha256Hex(await viewBytes(chain.client, book.account.accountId, "get_update_code"))).toBe(
    checksum,
  );

  await chain.fastForward(COOLDOWN_S - 60);
  await expectRefusal(book, "ERR_TOO_EARLY", alice, "accept_update", { checksum });
  await chain.fastForward(60);
  const accepted = await book.must(alice, "accept_update", { checksum });
  expect(eventNames(accepted)).toEqual(["update_voted", "update_accepted", "update_deployed"]);
  expect(await book.checksum()).toBe(checksum);
  const messages = [
    { sender: stranger.accountId, text: "Grüße 👋", premium: false, payment: "0" },
    { sender: alice.accountId, text: "paid", premium: true, payment: String(ONE_NEAR) },
  ];
  expect(await book.view("get_messages")).toEqual(messages);
  expect(await book.proposal()).toBeNull();
  expect(await book.history()).toEqual([
    {
      ...proposal,
      min_accept_gas: undefined,
      accept_gas_omits: undefined,
      approvals: ids(alice),
      votes: [{ by: alice.accountId, vote: "approved", at: expect.any(String), reason: null }],
      index: 0,
      status: "deployed",
      closed_by: alice.accountId,
      closed_at: expect.stringMatching(/^\d{19}$/),
      reason: null,
      previous_checksum: null,
    },
  ]);
  expect((await book.read()).storageBytes).toBeLessThan(v2.length + 3000);
  await expectRefusal(book, "Function is private", stranger, "migrate");
  await expectRefusal(book, "ERR_NO_PROPOSAL", alice, "accept_update", { checksum });

  await book.must(maintainer, "propose_update", { code: toBase64(v3) });
  await book.coolDown();
  await book.must(alice, "accept_update", { checksum: (await sha256Hex(v3)).toUpperCase() });
  await book.must(stranger, "add_message", { text: "new" });
  expect(await book.view("get_messages", { from_index: 1, limit: 5 })).toEqual([
    { ...messages[1], posted_at: null },
    { ...messages[0], text: "new", posted_at: expect.stringMatching(/^\d{19}$/) },
  ]);
  expect((await book.history())[0]).toMatchObject({ id: 1, status: "deployed", previous_checksum: checksum });
  expect(await book.view("get_update_status")).toMatchObject({
    last_deployed_checksum: await book.checksum(),
    history_length: 2,
  });
});

test("the contract that opens docs/adopting.md builds and upgrades itself", async () => {
  const guide = readFileSync(new URL("../../docs/adopting.md", import.meta.url), "utf8");
  const code = await buildInlineFixture(/```ts\n([^`]+)```/.exec(guide)[1]);
  const counter = await govern({}, code);
  await counter.must(stranger, "increment");
  const vote = await counter.stage(padded(code));
  await counter.must(alice, "accept_update", vote);
  expect(await counter.checksum()).toBe(vote.checksum);
  expect(await counter.view("get_count")).toBe(1);
});

test("a vote must name the open proposal", async () => {
  const book = await govern();
  await expectRefusal(book, "ERR_NO_PROPOSAL", alice, "reject_update");
  const vote = await book.stage(padded(v1));
  for (const method of ["accept_update", "approve_update", "revoke_update_approval", "reject_update"]) {
    await expectRefusal(book, "ERR_WRONG_PROPOSAL", alice, method, { ...vote, proposal_id: 1 });
    await expectRefusal(book, "ERR_WRONG_CHECKSUM", alice, method, { ...vote, checksum: "0".repeat(64) });
  }
  for (const checksum of ["", vote.checksum.slice(0, 63)]) {
    await expectRefusal(book, "ERR_WRONG_CHECKSUM", alice, "accept_update", { checksum });
  }
  await expectRefusal(book, "ERR_INVALID_ARGUMENT", alice, "accept_update", { proposal_id: 0 });
});

test("a new proposal replaces the open one and restarts the cooldown", async () => {
  const book = await govern();
  const first = await book.stage(emptyModule(5000));
  const outcome = await book.must(maintainer, "propose_update_raw", emptyModule());
  expect(eventNames(outcome)).toEqual(["update_replaced", "update_proposed"]);
  expect(await book.history()).toMatchObject([{ checksum: first.checksum, status: "replaced" }]);
  expect((await book.storage())["__airlock:code"]).toEqual(Buffer.from(emptyModule()));
  await expectRefusal(book, "ERR_TOO_EARLY", alice, "accept_update", await book.proposal());
});

test("an owner rejects, the proposer withdraws, and either frees the code", async () => {
  const book = await govern();
  const { storageBytes } = await book.read();
  await book.propose(v2, { memo: "Folds the payments in" });
  await book.must(alice, "reject_update", { reason: "Not my build" });
  await book.propose(v2);
  await book.must(maintainer, "reject_update", new Uint8Array());
  expect(await book.history()).toMatchObject([
    { status: "withdrawn", closed_by: maintainer.accountId, reason: null, rejections: [] },
    { status: "rejected", memo: "Folds the payments in", reason: "Not my build", rejections: ids(alice) },
  ]);
  expect((await book.read()).storageBytes - storageBytes).toBeLessThan(2000);
});

test.each([
  ["1.0.0", v1],
  ["2.0.0", v2],
  ["3.0.0", v3],
])("guest book %s answers NEP-330 before it has any state", async (version, code) => {
  const account = await chain.createAccount("bare");
  await chain.deploy(account, code);
  expect(await chain.view(account, "contract_source_metadata")).toMatchObject({
    version,
    standards: expect.arrayContaining([{ standard: "nep330", version: "1.2.0" }]),
  });
});
