import { expect, test } from "vitest";
import { TGAS } from "@/lib/near/units";
import { eventsOf, startBed } from "./bed";
import { emptyModule, rawUpload } from "./governed";
import { growHistory, measureMethods } from "./measure-methods";

const { chain, team, govern, v1, maintainer, alice, bob } = await startBed();

const indices = (entries) => entries.map(({ index }) => index);

test("history is paged, newest first", async () => {
  const book = await govern();
  await growHistory(chain, team, book, 120);
  const page = async (args: object) => indices(await book.view("get_update_history", args));
  expect(await page({})).toEqual(Array.from({ length: 50 }, (_, i) => 119 - i));
  expect(await page({ limit: 1000 })).toHaveLength(100);
  expect(await page({ before: 70, limit: 2 })).toEqual([69, 68]);
  expect(await page({ before: 5000, limit: 1 })).toEqual([119]);
  expect(await page({ before: 2, limit: null })).toEqual([1, 0]);
  expect(await page({ before: 0 })).toEqual([]);
  expect(await page({ limit: 0 })).toEqual([]);
});

test("a page of large entries ends early", async () => {
  const book = await govern();
  const options = { memo: "\0".repeat(1024), init_call: { method: "m", args: "AAAA".repeat(2730), gas: 1 } };
  for (let i = 0; i < 65; i++)
    await book.must(maintainer, "propose_update_raw", rawUpload(emptyModule(), options));
  const page = await book.view("get_update_history", { limit: 100 });
  expect(page.length).toBeLessThan(64);
  expect(indices(await book.view("get_update_history", { before: page.at(-1).index })).at(-1)).toBe(0);
});

test("an entry is found by its id, also where that is not its index", async () => {
  const book = await govern();
  const entry = (proposal_id: number) => book.view("get_update_history_entry", { proposal_id });
  await book.propose(emptyModule());
  await book.proposePolicy(alice, { threshold: 2 });
  await book.must(bob, "reject_update_policy");
  expect(await entry(0)).toBeNull();
  await book.must(bob, "reject_update");
  expect([await entry(0), await entry(1)]).toEqual(await book.history());
  expect(await book.history()).toMatchObject([
    { id: 0, index: 1, kind: "code" },
    { id: 1, index: 0, kind: "policy" },
  ]);
  expect(await entry(2)).toBeNull();
});

test("events say what was proposed and how it ended", async () => {
  const book = await govern({ expiry: 5000 });
  const events = async (...call: Parameters<typeof book.must>) =>
    eventsOf(await book.must(...call)).map(({ event, data }) => [event, data]);

  const options = { memo: "Why", init_call: { method: "migrate", gas: 1 } };
  const proposed = await events(maintainer, "propose_update_raw", rawUpload(emptyModule(), options));
  const { checksum, ready_at, expires_at } = await book.proposal();
  const code = { id: 0, checksum, by: maintainer.accountId };
  expect(proposed).toEqual([
    [
      "update_proposed",
      {
        ...code,
        ready_at,
        expires_at,
        memo: "Why",
        size: 64,
        init_method: "migrate",
        leaves_governance: false,
      },
    ],
  ]);
  expect(await events(maintainer, "reject_update", { reason: "Typo" })).toEqual([
    ["update_withdrawn", { ...code, index: 0, reason: "Typo" }],
  ]);
  expect(await events(alice, "propose_update_policy", { policy: book.policy })).toMatchObject([
    ["policy_proposed", { id: 1, by: alice.accountId, policy: book.policy }],
  ]);
  expect(await events(bob, "reject_update_policy", { reason: "No" })).toMatchObject([
    ["policy_voted", { id: 1, by: bob.accountId, vote: "rejected", reason: "No" }],
    ["policy_rejected", { id: 1, by: bob.accountId, index: 1, reason: "No" }],
  ]);
});

test("no method costs more gas at 1,000 entries than at one", async () => {
  const book = await govern({ cooldown: 0 });
  await growHistory(chain, team, book, 1);
  const early = await measureMethods(team, book, v1);
  await growHistory(chain, team, book, 1000);
  const late = await measureMethods(team, book, v1);
  for (const [method, gas] of Object.entries(late)) {
    // Longer numbers and a deeper trie cost a little. Reading even ten more entries would cost more.
    expect(gas - early[method], method).toBeLessThan(TGAS / 4n);
  }
});
