import { expect, test } from "vitest";
import { jsonBytes } from "@/lib/near/json";
import { sha256Hex } from "@/lib/wasm/checksum";
import { eventNames, expectRefusal, startBed } from "./bed";
import { COOLDOWN_S, emptyModule, ids } from "./governed";

const { chain, govern, maintainer, alice, bob, carol, stranger } = await startBed();
const DAY_S = 86_400;

test("a change waits out the current cooldown and needs the current threshold", async () => {
  const book = await govern({ threshold: 2 });
  const before = await book.view("get_update_policy");
  const after = { ...before, cooldown: 0, threshold: 1, maintainers: ids(stranger) };
  for (const caller of [maintainer, stranger]) {
    await expectRefusal(book, "ERR_NOT_OWNER", caller, "propose_update_policy", { policy: after });
  }
  const vote = await book.proposePolicy(alice, after, "Faster");
  expect(vote.checksum).toBe(await sha256Hex(jsonBytes(after)));
  expect(await book.view("get_update_status")).toMatchObject({
    policy: before,
    proposal: null,
    policy_change: {
      kind: "policy",
      policy: after,
      proposer: alice.accountId,
      memo: "Faster",
      approvals: [],
    },
  });

  await book.must(alice, "approve_update_policy", vote);
  await expectRefusal(book, "ERR_TOO_EARLY", bob, "accept_update_policy", vote);
  await book.coolDown();
  await book.must(alice, "revoke_update_policy_approval", vote);
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", bob, "accept_update_policy", vote);
  await expectRefusal(book, "ERR_NO_PROPOSAL", bob, "accept_update", vote);
  await expectRefusal(book, "ERR_WRONG_CHECKSUM", bob, "accept_update_policy", { checksum: "0".repeat(64) });
  await book.must(carol, "approve_update_policy", vote);
  expect(eventNames(await book.must(bob, "accept_update_policy", vote))).toEqual([
    "policy_voted",
    "policy_applied",
  ]);

  expect(await book.view("get_update_status")).toMatchObject({ policy: after, policy_change: null });
  expect(await book.history()).toMatchObject([
    { kind: "policy", status: "applied", policy: after, previous_policy: before, approvals: ids(carol, bob) },
  ]);
  await expectRefusal(book, "ERR_NOT_MAINTAINER", maintainer, "propose_update_raw", emptyModule());
});

test("a change can be rejected or withdrawn, which leaves the staged code alone", async () => {
  const book = await govern();
  await book.propose(emptyModule());
  await book.proposePolicy(alice, { threshold: 2 });
  await expectRefusal(book, "ERR_NOT_OWNER", maintainer, "reject_update_policy");
  await book.must(bob, "reject_update_policy", { reason: "No" });
  await book.proposePolicy(alice, { threshold: 3 });
  await book.must(alice, "reject_update_policy");
  expect(await book.history()).toMatchObject([{ status: "withdrawn" }, { status: "rejected", reason: "No" }]);
  expect((await book.view("get_update_policy")).threshold).toBe(1);
  expect(await book.storage()).toHaveProperty("__airlock:code");
});

test("a removed owner's votes stop counting, and do not come back with the owner", async () => {
  const book = await govern({ threshold: 2, rejections_needed: 2, cooldown: 0 });
  const apply = async (owners: string[]) => {
    const change = await book.proposePolicy(alice, { owners });
    for (const owner of [bob, carol, stranger]) await book.call(owner, "approve_update_policy", change);
    await book.must(alice, "accept_update_policy", change);
  };
  const vote = await book.propose(emptyModule());
  await book.must(bob, "approve_update", vote);
  await book.must(carol, "reject_update", vote);

  await apply(ids(alice, stranger));
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", alice, "accept_update", vote);
  await expectRefusal(book, "ERR_NOT_OWNER", bob, "approve_update", vote);
  await book.must(alice, "approve_update", vote);
  await apply(ids(alice, bob, carol));
  expect(await book.proposal()).toMatchObject({
    approvals: ids(alice),
    rejections: [],
    votes: [{ vote: "lapsed" }, { vote: "lapsed" }, { vote: "approved" }],
  });
});

test("a shorter cooldown does not hurry a proposal that is already open", async () => {
  const book = await govern();
  const change = await book.proposePolicy(alice, { cooldown: 0 });
  await book.coolDown();
  const vote = await book.propose(emptyModule());
  await book.must(alice, "accept_update_policy", change);
  await expectRefusal(book, "ERR_TOO_EARLY", alice, "accept_update", vote);
});

test("one owner cannot displace a change, and cannot hold the slot against the threshold either", async () => {
  const book = await govern({ threshold: 2, rejections_needed: 3 });
  await book.proposePolicy(carol, { cooldown: 1 });
  await book.proposePolicy(carol, { cooldown: 2 });
  await book.must(alice, "reject_update_policy");
  await expectRefusal(book, "ERR_POLICY_CHANGE_PENDING", alice, "propose_update_policy", {
    policy: book.policy,
  });
  await book.proposePolicy(bob, { owners: ids(alice, bob), rejections_needed: 2 });
  await expectRefusal(book, "ERR_POLICY_CHANGE_PENDING", carol, "propose_update_policy", {
    policy: book.policy,
  });
  expect(await book.history()).toMatchObject([
    { status: "replaced", closed_by: bob.accountId },
    { status: "replaced", closed_by: carol.accountId },
  ]);
});

test.each([
  ["replacing it", 2, false],
  ["withdrawing it first", 2, true],
  ["waiting for it to be closed", 1, false],
])("an owner does not shake off a rejection by %s", async (_, rejections_needed, withdraws) => {
  const book = await govern({ threshold: 2, rejections_needed });
  await book.proposePolicy(carol, {});
  await book.must(alice, "reject_update_policy");
  if (withdraws) await book.must(carol, "reject_update_policy");
  await book.proposePolicy(carol, {});
  const { policy_change } = await book.view("get_update_status");
  expect(policy_change).toMatchObject({ rejections: [], objections: ids(alice), protected: true });

  const removal = await book.proposePolicy(bob, { owners: ids(alice, bob) });
  const { policy } = book;
  await expectRefusal(book, "ERR_POLICY_CHANGE_PENDING", carol, "propose_update_policy", { policy });
  await book.coolDown();
  await book.must(bob, "approve_update_policy", removal);
  await book.must(alice, "accept_update_policy", removal);
  expect(await book.storage()).not.toHaveProperty("__airlock:objections");
});

test("an owner who proposes too fast to be rejected loses the slot", async () => {
  const book = await govern({ threshold: 2, rejections_needed: 2 });
  for (let i = 0; i < 4; i++) await book.proposePolicy(carol, {});
  await book.proposePolicy(bob, { owners: ids(alice, bob) });
  expect((await book.view("get_update_status")).policy_change).toMatchObject({
    objections: [],
    protected: true,
  });
});

test("a change stays open for a day however short the expiry, and then expires", async () => {
  const book = await govern({ expiry: 1000, threshold: 2 });
  const vote = await book.proposePolicy(alice, { expiry: null });
  await chain.fastForward(COOLDOWN_S + DAY_S - 100);
  await book.must(alice, "approve_update_policy", vote);
  await chain.fastForward(100);
  await expectRefusal(book, "ERR_EXPIRED", bob, "accept_update_policy", vote);
  await book.proposePolicy(bob, { expiry: null });
  expect(await book.history()).toMatchObject([{ status: "expired" }]);
});

const book = await govern();

test.each([
  ["no owners", { owners: [] }],
  ["no maintainers", { maintainers: [] }],
  ["owners that are no list", { owners: alice.accountId }],
  ["33 owners", { owners: Array.from({ length: 33 }, (_, i) => `owner${i}.near`) }],
  ["one owner twice", { owners: ids(alice, alice) }],
  ["an account in upper case", { owners: ["Alice.near"] }],
  ["an account with a space", { owners: ["alice.near "] }],
  ["an account of 65 characters", { owners: ["a".repeat(65)] }],
  ["an account that is a number", { maintainers: [12] }],
  ["more approvals than owners", { threshold: 4 }],
  ["more rejections than owners", { rejections_needed: 4 }],
  ["a threshold of 0", { threshold: 0 }],
  ["0 rejections", { rejections_needed: 0 }],
  ["a fractional threshold", { threshold: 1.5 }],
  ["no cooldown", { cooldown: undefined }],
  ["a negative cooldown", { cooldown: -1 }],
  ["a cooldown in nanoseconds", { cooldown: 60e9 }],
  ["an expiry of 0", { expiry: 0 }],
  ["an expiry of a century", { expiry: 36_500 * DAY_S * 1000 }],
  ["require_one_yocto as text", { require_one_yocto: "false" }],
  ["a misspelt field", { treshold: 2 }],
])("a policy with %s is refused, as a change and at init", async (_, changes) => {
  const policy = { ...book.policy, ...changes };
  await expectRefusal(book, "ERR_INVALID_POLICY", alice, "propose_update_policy", { policy });
  await expect(govern(changes)).rejects.toThrow("ERR_INVALID_POLICY");
});

test("a change without a policy is refused", async () => {
  await expectRefusal(book, "ERR_INVALID_POLICY", alice, "propose_update_policy", {});
});
