import { expect, test } from "vitest";
import { NS_PER_MS } from "@/lib/near/units";
import { eventNames, eventsOf, expectRefusal, startBed } from "./bed";
import { emptyModule, ids, MIGRATE, padded } from "./governed";

const { chain, govern, v1, v2, maintainer, alice, bob, carol, stranger } = await startBed();

test("an accept needs the threshold, counting its caller once", async () => {
  const book = await govern({ threshold: 3 });
  const vote = await book.propose(padded(v1));
  const approval = await book.must(alice, "approve_update", vote);
  expect(eventsOf(approval)).toMatchObject([
    {
      event: "update_voted",
      data: { id: 0, checksum: vote.checksum, by: alice.accountId, vote: "approved" },
    },
  ]);
  expect(eventNames(await book.must(alice, "approve_update", vote))).toEqual([]);
  await book.coolDown();
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", alice, "accept_update", vote);
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", bob, "accept_update", vote);
  await book.must(bob, "approve_update", vote);
  await book.must(carol, "accept_update", vote);
  expect(await book.history()).toMatchObject([{ status: "deployed", approvals: ids(alice, bob, carol) }]);
});

test("all the approvals do not shorten the cooldown", async () => {
  const book = await govern();
  const vote = await book.propose(emptyModule());
  for (const owner of [alice, bob, carol]) await book.must(owner, "approve_update", vote);
  await expectRefusal(book, "ERR_TOO_EARLY", alice, "accept_update", vote);
});

test("an approval can be revoked, by its owner alone", async () => {
  const book = await govern({ threshold: 2 });
  const vote = await book.stage(emptyModule());
  await book.must(alice, "approve_update", vote);
  await expectRefusal(book, "ERR_NOT_APPROVED", bob, "revoke_update_approval", vote);
  await book.must(alice, "revoke_update_approval");
  expect(await book.proposal()).toMatchObject({
    approvals: [],
    votes: [{ by: alice.accountId, vote: "revoked" }],
  });
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", bob, "accept_update", vote);
});

test("the same code with another init call starts from no approvals", async () => {
  const book = await govern({ threshold: 2 });
  const first = await book.propose(v2, { init_call: MIGRATE });
  await book.must(alice, "approve_update", first);
  const second = await book.stage(v2, { init_call: { ...MIGRATE, args: btoa("{}") } });
  expect(second.checksum).toBe(first.checksum);
  expect((await book.proposal()).approvals).toEqual([]);
  await expectRefusal(book, "ERR_WRONG_PROPOSAL", bob, "approve_update", first);
  await expectRefusal(book, "ERR_NOT_ENOUGH_APPROVALS", bob, "accept_update", second);
});

test("it takes rejections_needed owners to reject, and each has one vote", async () => {
  const book = await govern({ threshold: 2, rejections_needed: 2 });
  const vote = await book.propose(emptyModule());
  await book.must(alice, "approve_update", vote);
  await book.must(alice, "reject_update", { reason: "On second thought" });
  await book.must(alice, "reject_update");
  expect(await book.proposal()).toMatchObject({ approvals: [], rejections: ids(alice) });
  await book.must(bob, "approve_update", vote);
  expect(eventNames(await book.must(carol, "reject_update", { reason: "Agreed" }))).toEqual([
    "update_voted",
    "update_rejected",
  ]);
  expect(await book.history()).toMatchObject([
    {
      status: "rejected",
      closed_by: carol.accountId,
      approvals: ids(bob),
      rejections: ids(alice, carol),
      votes: [{ reason: "On second thought" }, { reason: null }, { reason: "Agreed" }],
    },
  ]);
});

test("a maintainer cannot withdraw another's proposal", async () => {
  const book = await govern({ maintainers: ids(maintainer, stranger) });
  await book.propose(emptyModule());
  await expectRefusal(book, "ERR_NOT_OWNER", stranger, "reject_update");
});

test("an expired proposal takes no approval, and one owner or a new proposal closes it", async () => {
  const book = await govern({ expiry: 1_000_000, rejections_needed: 3 });
  const vote = await book.stage(emptyModule());
  const { ready_at, expires_at } = await book.proposal();
  expect(BigInt(expires_at) - BigInt(ready_at)).toBe(1_000_000n * NS_PER_MS);
  await chain.fastForward(900);
  await book.must(alice, "approve_update", vote);
  await chain.fastForward(100);
  await expectRefusal(book, "ERR_EXPIRED", bob, "approve_update", vote);
  await expectRefusal(book, "ERR_EXPIRED", alice, "accept_update", vote);

  await book.stage(emptyModule());
  await chain.fastForward(1000);
  expect(eventNames(await book.must(bob, "reject_update"))).toEqual(["update_expired"]);
  expect(await book.history()).toMatchObject([{ status: "expired" }, { status: "expired" }]);
  expect(await book.storage()).not.toHaveProperty("__airlock:code");
});

test("require_one_yocto holds for every call by an owner, and for none by a maintainer", async () => {
  const book = await govern({ require_one_yocto: true });
  await book.propose(emptyModule());
  await book.must(maintainer, "reject_update");
  const vote = await book.stage(padded(v1));
  for (const method of [
    "approve_update",
    "revoke_update_approval",
    "reject_update",
    "accept_update",
    "propose_update_policy",
    "approve_update_policy",
    "revoke_update_policy_approval",
    "reject_update_policy",
    "accept_update_policy",
  ]) {
    expect((await book.call(alice, method, vote)).failure).toMatch(/^ERR_ONE_YOCTO_REQUIRED/);
    expect((await book.call(alice, method, vote, { deposit: 2n })).failure).toMatch(
      /^ERR_DEPOSIT_NOT_ALLOWED/,
    );
  }
  await book.must(alice, "accept_update", vote, { deposit: 1n });
  expect(await book.checksum()).toBe(vote.checksum);
});
