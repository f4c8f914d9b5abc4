import { expect, test } from "vitest";
import { buildFixture } from "@/contract/toolchain/build-fixture";
import { concatBytes, toBase64 } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { TGAS } from "@/lib/near/units";
import { errorCode, eventNames, expectRefusal, startBed } from "./bed";
import { FOREIGN_CODE, leaving } from "./foreign-code";
import { emptyModule, type Governed, MIGRATE, padded } from "./governed";

const { chain, govern, v1, v2, v3, alice, bob, stranger } = await startBed();
const missingMethod = await buildFixture(new URL("./fixtures/missing-method.ts", import.meta.url));
const unconfigured = await buildFixture(new URL("./fixtures/unconfigured.ts", import.meta.url));

test.each([
  [
    "garbage after a WASM header",
    concatBytes(emptyModule(), Uint8Array.of(255, 255)),
    {},
    /cannot run this code/,
  ],
  ["a truncated build", v2.subarray(0, 100_000), { init_call: MIGRATE }, /cannot run this code/],
  [
    "code without the library",
    FOREIGN_CODE,
    { init_call: { ...MIGRATE, method: "start" } },
    /no such method/,
  ],
  ["code without some of its methods", missingMethod, {}, /^ERR_LOCKOUT: .*does not export/],
  ["code that never calls updatable", unconfigured, {}, /^ERR_NOT_CONFIGURED/],
  ["a forgotten migration", v2, {}, /^ERR_STATE_CHECK_FAILED: .*"payments" would be lost/],
  ["a skipped version", v3, {}, /^ERR_STATE_CHECK_FAILED/],
  ["a migration that does not exist", v2, { init_call: { ...MIGRATE, method: "migrat" } }, /no such method/],
  [
    "a migration that runs out of gas",
    v2,
    { init_call: { ...MIGRATE, gas: 1e11 } },
    /Exceeded the prepaid gas/,
  ],
  ["a migration that panics", v2, { init_call: { ...MIGRATE, method: "init" } }, /already initialized/],
])("%s is rolled back, and the owners can still upgrade", async (_, code, options, failure) => {
  const book = await govern();
  await book.must(stranger, "add_message", { text: "hello" });
  const checksum = await book.checksum();
  const vote = await book.stage(code, options);

  const outcome = await book.call(alice, "accept_update", vote);
  expect(outcome.failure).toMatch(failure);
  // The transaction's own status, which is all that many wallets show.
  expect(outcome.value).toBeNull();
  expect(eventNames(outcome)).toEqual(["update_voted", "update_accepted", "update_failed"]);
  expect(await book.checksum()).toBe(checksum);
  expect(await book.view("get_payments")).toEqual(["0"]);
  expect(await book.history()).toEqual([]);
  expect(await book.proposal()).toMatchObject({
    id: 0,
    deploying: false,
    failed_attempts: [{ by: alice.accountId }],
    failed_attempt_count: 1,
  });

  const next = await book.stage(v2, { init_call: MIGRATE });
  await book.must(alice, "accept_update", next);
  expect(await book.history()).toMatchObject([
    { status: "deployed", failed_attempt_count: 0 },
    { status: "replaced", failed_attempts: [{ by: alice.accountId }] },
  ]);
});

function patchState(book: Governed, state: unknown): Promise<void> {
  const record = {
    data_key: btoa("STATE"),
    value: toBase64(state instanceof Uint8Array ? state : jsonBytes(state)),
  };
  return chain.patchState([{ Data: { account_id: book.account.accountId, ...record } }]);
}

test("state of the wrong shape is caught, and once it is right the same proposal deploys at once", async () => {
  const book = await govern();
  const vote = await book.stage(padded(v1));
  const good = JSON.parse(String((await book.storage()).STATE));
  for (const [state, cause] of [
    [{ ...good, payments: [] }, '"payments" is stored as array, not as Vector'],
    [{ ...good, payments: { prefix: "p", length: "0" } }, '"payments" is stored as object, not as Vector'],
    [{ messages: good.messages }, 'has no field "payments"'],
    [Uint8Array.of(1, 2, 3), "cannot use the contract's state"],
    [null, "not initialized"],
  ]) {
    await patchState(book, state);
    const outcome = await book.call(alice, "accept_update", vote);
    expect(errorCode(outcome)).toBe("ERR_STATE_CHECK_FAILED");
    expect(outcome.failure).toContain(cause);
  }
  await patchState(book, good);
  await book.must(bob, "accept_update", vote);
  expect(await book.history()).toMatchObject([
    { status: "deployed", closed_by: bob.accountId, failed_attempt_count: 5 },
  ]);
});

test("a class with a schema may gain fields without a migration", async () => {
  const book = await govern();
  await book.must(stranger, "add_message", { text: "hello" });
  const code = await buildFixture(new URL("./fixtures/with-schema.ts", import.meta.url));
  await book.must(alice, "accept_update", await book.stage(code));
  expect(await book.view("get_title")).toBe("Guests: 1");
});

test("only the last ten failed attempts are kept, and all are counted", async () => {
  const book = await govern();
  const vote = await book.stage(emptyModule());
  const accept = async (times: number, owner) => {
    for (let i = 0; i < times; i++) await book.call(owner, "accept_update", vote);
    return (await book.read()).storageBytes;
  };
  await accept(1, bob);
  const storageBytes = await accept(11, alice);
  expect(await accept(3, alice)).toBe(storageBytes);
  const proposal = await book.proposal();
  expect(proposal.failed_attempt_count).toBe(15);
  expect(proposal.failed_attempts.map(({ by }) => by)).toEqual(Array(10).fill(alice.accountId));
});

test("less than accept_gas is refused before anything starts, and exactly that much is enough", async () => {
  const book = await govern();
  const vote = await book.stage(v2, { init_call: { ...MIGRATE, gas: String(10n * TGAS) } });
  const gas = BigInt((await book.proposal()).accept_gas);
  await expectRefusal(book, "ERR_NOT_ENOUGH_GAS", alice, "accept_update", vote, { gas: gas - 1n });
  await book.must(alice, "accept_update", vote, { gas });
  expect(await book.checksum()).toBe(vote.checksum);
});

test("leaving governance deploys foreign code, closes what is open and frees the staged copy", async () => {
  const book = await govern();
  await book.proposePolicy(bob, { threshold: 2 });
  const code = padded(FOREIGN_CODE, 200_000);
  const vote = await book.stage(code, leaving("start"));
  expect((await book.proposal()).leaves_governance).toBe(true);

  const outcome = await book.must(alice, "accept_update", vote, {
    gas: BigInt((await book.proposal()).accept_gas),
  });
  expect(eventNames(outcome).slice(2)).toEqual(["policy_withdrawn", "update_deployed"]);
  expect(await book.checksum()).toBe(vote.checksum);
  expect((await book.read()).storageBytes).toBeLessThan(code.length + 4000);
  const storage = await book.storage();
  expect(JSON.parse(String(storage["__airlock:state"]))).toMatchObject({
    proposal: null,
    policy_change: null,
  });
  expect(JSON.parse(String(storage["__airlock:history:1"]))).toMatchObject({
    status: "deployed",
    leaves_governance: true,
    failed_attempts: [],
  });
});

test("leaving governance is rolled back if its init call fails, and can be tried again", async () => {
  const book = await govern();
  const checksum = await book.checksum();
  const vote = await book.stage(FOREIGN_CODE, leaving("broken"));
  for (const attempts of [1, 2]) {
    const outcome = await book.call(alice, "accept_update", vote);
    expect(outcome).toMatchObject({ failure: expect.stringMatching(/trap/), value: null });
    expect(await book.proposal()).toMatchObject({ deploying: false, failed_attempt_count: attempts });
  }
  expect(await book.checksum()).toBe(checksum);
  expect(await book.history()).toEqual([]);
  expect((await book.storage())["__airlock:code"]).toEqual(Buffer.from(FOREIGN_CODE));
});
