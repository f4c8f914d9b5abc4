import { expect, test } from "vitest";
import { sha256Hex } from "@/lib/wasm/checksum";
import { startBed } from "./bed";
import { emptyModule, type Governed, ids, MIGRATE } from "./governed";
import { buildReleasedGuestBook } from "./released-build";

const released = await buildReleasedGuestBook();
const { govern, v1, v2, alice, bob, carol, stranger } = await startBed();
const POLICY = { threshold: 2, rejections_needed: 2, cooldown: 0 };

async function pass(book: Governed, vote: object, method = "update") {
  await book.must(bob, `approve_${method}`, vote);
  await book.must(alice, `accept_${method}`, vote);
}

test("the release's own build is reproduced", async () => {
  expect(await sha256Hex(released)).toBe("bdd229f66ed6781a2d638b5d8535eca7b978859b777a8911c2aefc381c88546f");
});

test("a contract of the release moves to today's library with nothing lost, and carries on", async () => {
  const book = await govern(POLICY, released);
  await book.must(stranger, "add_message", { text: "hello" }, { deposit: 5n });
  const broken = await book.propose(emptyModule(), { memo: "First" });
  await book.must(bob, "approve_update", broken);
  await book.call(alice, "accept_update", broken);
  for (const owner of [bob, carol]) await book.must(owner, "reject_update", { reason: "It does not run" });
  await pass(book, await book.proposePolicy(alice, { expiry: 86_400_000 }), "update_policy");
  const change = await book.proposePolicy(bob, { owners: ids(alice, bob) }, "Carol leaves");
  await book.must(bob, "approve_update_policy", change);
  await book.must(carol, "reject_update_policy", { reason: "I stay" });
  const vote = await book.propose(v2, { init_call: MIGRATE, memo: "Today's library" });
  await book.must(carol, "reject_update", { reason: "Not yet" });
  await book.must(bob, "approve_update", vote);
  const [before, history, records] = [
    await book.view("get_update_status"),
    await book.history(),
    await book.storage(),
  ];
  expect(history).toMatchObject([{ status: "applied" }, { status: "rejected", failed_attempt_count: 1 }]);

  await book.must(alice, "accept_update", vote);
  expect(await book.checksum()).toBe(await sha256Hex(v2));
  expect(await book.view("get_update_status")).toMatchObject({
    policy: before.policy,
    policy_change: before.policy_change,
    proposal: null,
    last_deployed_checksum: vote.checksum,
  });
  const { votes, memo, init_call, proposed_at } = before.proposal;
  const [deployed, ...earlier] = await book.history();
  expect(deployed).toMatchObject({
    status: "deployed",
    memo,
    init_call,
    proposed_at,
    approvals: ids(bob, alice),
  });
  expect(deployed.votes.slice(0, -1)).toEqual(votes);
  expect(earlier).toEqual(history);
  const kept = Object.entries(records).filter(([key]) => /^__airlock:(history|index)/.test(key));
  expect(await book.storage()).toMatchObject(Object.fromEntries(kept));
  expect(await book.view("get_messages")).toMatchObject([{ text: "hello", payment: "5" }]);

  await book.must(alice, "accept_update_policy", change);
  expect((await book.view("get_update_policy")).owners).toEqual(ids(alice, bob));
  const again = await book.propose(v2);
  expect(again.proposal_id).toBe(vote.proposal_id + 1);
  await pass(book, again);
});

test("today's check guards that first upgrade too, and the way back stays open", async () => {
  const book = await govern({ cooldown: 0 }, released);
  expect((await book.call(alice, "accept_update", await book.propose(v2))).failure).toContain(
    '"payments" would be lost',
  );
  for (const code of [v1, released, v1]) {
    const vote = await book.propose(code);
    await book.must(alice, "accept_update", vote);
    expect(await book.checksum()).toBe(vote.checksum);
  }
});
