import { describe, expect, test } from "vitest";
import { toBase64 } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { NS_PER_MS } from "@/lib/near/units";
import { callAction } from "@/localnet/driver";
import { ON_REAL_NODE } from "@/test/chain";
import { errorCode, expectRefusal, startBed } from "./bed";
import { FOREIGN_CODE, leaving } from "./foreign-code";
import { emptyModule, type Governed, ids, type Json, MIGRATE, padded, rawUpload } from "./governed";

const { chain, govern, v1, v2, maintainer, alice, bob, carol, stranger } = await startBed();

const inBlocks = test.skipIf(ON_REAL_NODE);

/** Runs the others after the receipt of alice's accept, and before the batch that it starts. */
async function acceptWith(book: Governed, vote: object, ...others: ReturnType<Governed["transaction"]>[]) {
  const outcomes = await chain.sendInBlocks([[book.transaction(alice, "accept_update", vote)], others]);
  return outcomes.map(errorCode);
}

async function patchProposal(book: Governed, fields: (now: bigint) => object): Promise<void> {
  const state: Json = JSON.parse(String((await book.storage())["__airlock:state"]));
  Object.assign(state.proposal, fields(BigInt((await book.view("get_update_status")).now)));
  const record = { data_key: btoa("__airlock:state"), value: toBase64(jsonBytes(state)) };
  await chain.patchState([{ Data: { account_id: book.account.accountId, ...record } }]);
}

describe.skipIf(ON_REAL_NODE).each([
  ["an upgrade", v2, { init_call: MIGRATE }],
  ["an exit from governance", FOREIGN_CODE, leaving("start")],
])("between the accept of %s and its deploy", (_, code, options) => {
  test("a newer proposal is neither deployed nor lost", async () => {
    const book = await govern();
    const checksum = await book.checksum();
    const vote = await book.stage(code, options);
    const newer = book.transaction(maintainer, "propose_update_raw", emptyModule());
    expect(await acceptWith(book, vote, newer)).toEqual(["ERR_STALE_ATTEMPT", null]);
    expect(await book.checksum()).toBe(checksum);
    expect(await book.proposal()).toMatchObject({ id: 1, approvals: [], failed_attempt_count: 0 });
    expect((await book.storage())["__airlock:code"]).toEqual(Buffer.from(emptyModule()));
    expect(await book.history()).toMatchObject([{ status: "replaced", failed_attempt_count: 1 }]);
  });

  test("a rejection stands", async () => {
    const book = await govern();
    const vote = await book.stage(code, options);
    expect(await acceptWith(book, vote, book.transaction(bob, "reject_update"))).toEqual([
      "ERR_STALE_ATTEMPT",
      null,
    ]);
    expect(await book.history()).toMatchObject([{ status: "rejected" }]);
  });

  test("a revoked approval stops it", async () => {
    const book = await govern({ threshold: 2 });
    const vote = await book.stage(code, options);
    await book.must(bob, "approve_update", vote);
    const revoke = book.transaction(bob, "revoke_update_approval");
    expect(await acceptWith(book, vote, revoke)).toEqual(["ERR_NOT_ENOUGH_APPROVALS", null]);
    expect(await book.proposal()).toMatchObject({ approvals: ids(alice), deploying: false });
    await book.must(carol, "accept_update", vote);
  });

  test("the removal of its owner stops it", async () => {
    const book = await govern();
    const change = await book.proposePolicy(bob, { owners: ids(bob) });
    const vote = await book.stage(code, options);
    const removal = book.transaction(bob, "accept_update_policy", change);
    expect(await acceptWith(book, vote, removal)).toEqual(["ERR_NOT_ENOUGH_APPROVALS", null]);
  });

  test("the accept of a newer proposal is not mistaken for it", async () => {
    const book = await govern({ cooldown: 0, maintainers: ids(maintainer, bob) });
    const vote = await book.propose(code, options);
    const newer = await (await govern()).propose(padded(code), options);
    const actions = [
      callAction("propose_update_raw", rawUpload(padded(code), options)),
      callAction("accept_update", { checksum: newer.checksum }),
    ];
    const proposeAndAccept = { signer: bob, receiverId: book.account, actions };
    expect(await acceptWith(book, vote, proposeAndAccept)).toEqual(["ERR_STALE_ATTEMPT", null]);
    expect(await book.checksum()).toBe(newer.checksum);
  });
});

inBlocks("a second accept is refused while the first is under way, so the migration runs once", async () => {
  const book = await govern();
  const vote = await book.stage(v2, { init_call: MIGRATE });
  const second = book.transaction(bob, "accept_update", vote);
  expect(await acceptWith(book, vote, second)).toEqual([null, "ERR_DEPLOY_IN_PROGRESS"]);
  expect(await book.history()).toMatchObject([{ status: "deployed", closed_by: alice.accountId }]);
});

inBlocks("of two accepts that leave governance, only the later deploys", async () => {
  const book = await govern();
  const vote = await book.stage(FOREIGN_CODE, leaving("start"));
  const second = book.transaction(bob, "accept_update", vote);
  expect(await acceptWith(book, vote, second)).toEqual(["ERR_STALE_ATTEMPT", null]);
  expect(await book.checksum()).toBe(vote.checksum);
});

inBlocks("a proposal that lands between a failed batch and its callback is left alone", async () => {
  const book = await govern();
  const vote = await book.stage(emptyModule());
  const [accept, propose] = await chain.sendInBlocks([
    [book.transaction(alice, "accept_update", vote)],
    [],
    [book.transaction(maintainer, "propose_update_raw", emptyModule(100))],
  ]);
  expect(accept.receipts.filter(({ failure }) => failure)).toHaveLength(1);
  expect(propose.failure).toBeNull();
  expect(await book.proposal()).toMatchObject({ id: 1, failed_attempt_count: 0 });
  expect(await book.history()).toMatchObject([{ id: 0, status: "replaced", failed_attempt_count: 1 }]);
});

test("an attempt whose callback never ran stops blocking by itself, and counts as failed", async () => {
  const book = await govern();
  const vote = await book.stage(padded(v1));
  // What an accept writes before its batch runs.
  await patchProposal(book, (now) => ({
    attempts: [{ by: bob.accountId, at: String(now) }],
    attempt_count: 1,
    deploying_until: String(now + 300_000n * NS_PER_MS),
  }));
  expect(await book.proposal()).toMatchObject({
    deploying: true,
    failed_attempts: [],
    failed_attempt_count: 0,
  });
  await expectRefusal(book, "ERR_DEPLOY_IN_PROGRESS", alice, "accept_update", vote);
  await chain.fastForward(300);
  expect(await book.proposal()).toMatchObject({ deploying: false, failed_attempts: [{ by: bob.accountId }] });
  await book.must(alice, "accept_update", vote);
  expect(await book.checksum()).toBe(vote.checksum);
});

inBlocks("the private methods refuse others even while an attempt is under way", async () => {
  const book = await govern();
  const vote = await book.stage(emptyModule());
  const calls = ["on_update_deployed", "on_update_leaving", "on_update_settled"].map((method) =>
    book.transaction(stranger, method, { id: 0, attempt: 1 }),
  );
  expect((await acceptWith(book, vote, ...calls)).slice(1)).toEqual(Array(3).fill("ERR_PRIVATE_METHOD"));
});

test("even the contract itself cannot record a deploy that is not under way", async () => {
  const book = await govern();
  const vote = await book.stage(emptyModule());
  await expectRefusal(book, "ERR_STALE_ATTEMPT", book.account, "on_update_deployed", { id: 0, attempt: 0 });
  await book.call(alice, "accept_update", vote);
  for (const method of ["on_update_deployed", "on_update_leaving"]) {
    await expectRefusal(book, "ERR_STALE_ATTEMPT", book.account, method, { id: 0, attempt: 1 });
  }
});
