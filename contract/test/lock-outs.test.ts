import { describe, expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { utf8Encode } from "@/lib/near/bytes";
import { TGAS } from "@/lib/near/units";
import { appSource, buildApp, buildClub, CLUB, clubState, REPAIR } from "./app";
import { errorCode, expectRefusal, startBed } from "./bed";
import { emptyModule, type Governed, ids, padded } from "./governed";

const { govern, maintainer, alice, bob, carol, stranger } = await startBed();
const MAX_GAS = 1000n * TGAS;

const [club, plainClub] = [await buildClub("hooked"), await buildClub("plain")];

describe("a broken state", () => {
  test.each([
    ["the field that the hook reads is null", (book) => book.must(stranger, "set", { guardians: null })],
    ["STATE is not JSON", (book) => book.must(stranger, "write_state", utf8Encode("{"))],
  ])(
    "where %s, the listed accounts and no others vote, change the policy and repair it",
    async (_, spoil) => {
      const book = await govern({ cooldown: 0, threshold: 2 }, club);
      await book.must(stranger, "set", { guardians: ids(stranger) });
      await spoil(book);
      await book.propose(emptyModule());
      await expectRefusal(book, "ERR_NOT_OWNER", stranger, "reject_update");
      await book.must(carol, "reject_update");
      const change = await book.proposePolicy(alice, { owners: ids(alice, bob) });
      await book.must(bob, "approve_update_policy", change);
      await book.must(alice, "accept_update_policy", change);

      const vote = await book.propose(padded(club), REPAIR);
      await book.must(bob, "approve_update", vote);
      await book.must(alice, "accept_update", vote);
      await book.must(stranger, "post", { count: 1 });
    },
  );

  test("a field that does not load costs nobody their role, and only a repair deploys", async () => {
    const book = await govern({ cooldown: 0 }, club);
    await book.must(stranger, "set", { guardians: ids(stranger), queue: null });
    const outcome = await book.call(stranger, "accept_update", await book.propose(plainClub));
    expect(outcome.failure).toMatch(/^ERR_STATE_CHECK_FAILED: .*"queue" does not load/);
    await book.must(alice, "accept_update", await book.propose(plainClub, REPAIR));
  });

  test("a hook that throws about one listed owner refuses them, and a late verdict is none", async () => {
    const book = await govern({ cooldown: 0 }, club);
    await book.must(stranger, "set", { guardians: [`not ${carol.accountId}`], late: true });
    const vote = await book.propose(padded(club));
    await expectRefusal(book, "ERR_NOT_OWNER", carol, "accept_update", vote);
    expect((await book.call(alice, "accept_update", vote)).failure).toMatch(/STATE_CHECK_FAILED.*async/);
  });

  test("a hook whose throwing would bring a former owner back is rolled back", async () => {
    const book = await govern({ cooldown: 0, owners: ids(alice) }, club);
    await book.must(stranger, "set", { guardians: [bob.accountId, `not ${alice.accountId}`] });
    const outcome = await book.call(bob, "accept_update", await book.propose(padded(club)));
    expect(outcome.failure).toContain(`ERR_LOCKOUT: A hook throws about ${alice.accountId}`);
  });
});

describe("a large state", () => {
  const fill = (book: Governed, posts: unknown[]) =>
    book.must(stranger, "write_state", clubState({ posts }), { gas: MAX_GAS });
  const posts = (length: number) =>
    Array.from({ length }, (_, likes) => ({ by: "someone.near", text: "hello there", likes }));

  test("that the app can no longer load still lets an accept through, with a hook that reads it", async () => {
    const book = await govern({ cooldown: 0 }, club);
    await fill(book, posts(16_000));
    expect((await book.call(stranger, "post", { count: 0 }, { gas: MAX_GAS })).failure).toMatch(/gas/);
    const options = { gas: MAX_GAS };
    await book.must(maintainer, "propose_update_raw", padded(club), options);
    const { checksum, accept_gas, accept_gas_omits } = await book.proposal();
    expect(accept_gas_omits).toContain("hooks");
    await book.must(alice, "accept_update", { checksum }, { gas: BigInt(accept_gas) });
  });

  test.each([
    ["1,000 records", posts(1000)],
    ["30 records", posts(30)],
    ["5,000 digits", Array(5000).fill(7)],
    ["small lists of small lists", Array(30).fill(Array(30).fill([{}]))],
  ])("of %s is covered by accept_gas, and costs a vote nothing", async (_, values) => {
    const book = await govern({ cooldown: 0 }, plainClub);
    const vote = await book.propose(padded(plainClub));
    await book.must(bob, "approve_update", vote);
    const before = await book.must(bob, "approve_update", vote);
    await fill(book, values);
    expect((await book.must(bob, "approve_update", vote)).gasBurnt).toBeLessThan(
      before.gasBurnt + TGAS / 10n,
    );
    const { accept_gas, accept_gas_omits } = await book.proposal();
    expect(accept_gas_omits).toEqual([]);
    await book.must(alice, "accept_update", vote, { gas: BigInt(accept_gas) });
  });
});

describe("a contract that could never be upgraded", () => {
  const HIDING = { members: `${CLUB} @call({}) accept_update() {}` };
  const UNEXPORTED = { exports: "" };

  test.each([
    ["hides a method", HIDING, /own accept_update hides/],
    ["lacks the methods", UNEXPORTED, /does not export propose_update.*export \*/],
    ["hides the method that checks the others", { members: "@view({}) on_update_deployed() {}" }, /hides/],
    ["misspells a hook", { hooks: "isAuthorisedToAcceptUpdate: () => true" }, /no hook "isAuthorisedTo/],
    ["has an async hook", { hooks: "async checkState() {}" }, /checkState must be .* not async/],
  ])("does not build if it %s", async (_, parts, message) => {
    await expect(buildInlineFixture(appSource(parts))).rejects.toThrow(message);
  });

  test("takes no policy, and is rolled back, if another build let it through", async () => {
    const hiding = await buildApp(HIDING);
    await expect(govern({}, hiding)).rejects.toThrow(/ERR_LOCKOUT: .*accept_update hides/);
    await expect(govern({}, await buildApp(UNEXPORTED))).rejects.toThrow(/ERR_LOCKOUT: .*does not export/);
    const book = await govern({ cooldown: 0 }, plainClub);
    const outcome = await book.call(alice, "accept_update", await book.propose(hiding));
    expect(errorCode(outcome)).toBe("ERR_LOCKOUT");
    expect(outcome.failure).toContain("accept_update hides");
  });
});
