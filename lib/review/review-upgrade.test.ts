import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FOREIGN_CODE } from "@/contract/test/foreign-code";
import { padded } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import { viewAccount } from "@/lib/near/read";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { open, propose, vote } from "@/localnet/demo/govern";
import { deployGuestbook, type GuestbookOptions, MIGRATE } from "@/localnet/demo/guestbook";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { expectRealAccept, findingsAt, initCall, rehearsalOf, review } from "@/test/review";
import { wat } from "@/test/wat";
import type { Progress } from "./model";
import { reviewUpgrade } from "./review-upgrade";

const [v1, v2, v3] = [
  await loadExample("guestbook-v1"),
  await loadExample("guestbook-v2"),
  await loadExample("guestbook-v3"),
];
let chain: TestChain;
let maintainer: TestAccount;
let owner: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  maintainer = await chain.createAccount("maintainer");
  owner = await chain.createAccount("owner");
});
afterAll(() => chain.stop());

function guestbook(
  options: Partial<GuestbookOptions> = {},
  policy: Partial<GuestbookOptions["policy"]> = {},
) {
  return deployGuestbook(chain, {
    messages: ["first", "second"],
    removeKey: true,
    policy: { maintainers: [maintainer], owners: [owner], ...policy },
    ...options,
  });
}

describe("guest book v1 to v2", () => {
  test("without migrate it is blocked, as a draft and as a proposal, and the real accept fails alike", async () => {
    const book = await guestbook();
    const draft = await review(chain, book, { code: v2 });
    await propose(chain, maintainer, book, v2);
    const pending = await review(chain, book);

    for (const result of [draft, pending]) {
      expect(findingsAt(result, "blocker")).toEqual(["rehearsal-outcome"]);
      expect(result.findings[0]?.detail).toMatch(/ERR_STATE_CHECK_FAILED.*name it as the init call/s);
      expect(result.suggestedGas).toBeNull();
    }
    await expectRealAccept(chain, owner, book, [pending, draft]);
  });

  test("with migrate the messages are preserved, and the real accept goes alike", async () => {
    const book = await guestbook();
    const before = await viewAccount(chain.client, book.accountId);
    const draft = await review(chain, book, { code: v2, initCall: MIGRATE });
    expect(await viewAccount(chain.client, book.accountId)).toMatchObject({
      balance: before.balance,
      checksum: before.checksum,
    });
    await propose(chain, maintainer, book, v2, { initCall: MIGRATE });
    const pending = await review(chain, book, {
      views: [{ method: "get_messages", args: '{"from_index":1}' }],
    });

    expect(["blocker", "warning", "skipped"].flatMap((level) => findingsAt(pending, level))).toEqual([]);
    expect(pending.verifiedChecksum).toBe(await sha256Hex(v2));
    expect(pending.initCall).toMatchObject({ method: "migrate", encoding: "json", args: "{}" });
    expect(pending.changes).toMatchObject({
      before: { metadata: { version: "1.0.0" } },
      after: { metadata: { version: "2.0.0" } },
      comparison: { methodsAdded: ["migrate"], methodsRemoved: ["get_payments"] },
    });
    const { views, effects, proof } = rehearsalOf(pending, "succeeded");
    expect(views.map(({ method, automatic, change }) => [method, automatic, change])).toEqual([
      ["get_payments", true, "removed"],
      ["get_messages", false, "extended"],
      ["get_messages", true, "extended"],
      ["total_messages", true, "same"],
    ]);
    expect(views[1]?.after).toMatchObject({ text: expect.not.stringContaining("first") });
    expect(views[2]?.diff.filter(({ kind }) => kind !== "same")).toEqual(
      Array(2).fill({ kind: "added", text: '    "payment": "0"' }),
    );
    expect(effects.records).toMatchObject({ added: 0, changed: 3, removed: 2 });
    expect(effects.governanceRecords.listed).toContainEqual({
      key: "__airlock:code",
      change: "removed",
      bytesBefore: v2.length,
      bytesAfter: null,
    });
    expect(proof).toEqual({
      status: "proven",
      proposerId: maintainer.accountId,
      accepterIds: [owner.accountId],
    });
    await expectRealAccept(chain, owner, book, [pending, draft]);
  });

  test("an init call with too little gas is blocked for gas", async () => {
    const book = await guestbook();
    await propose(chain, maintainer, book, v2, { initCall: { ...MIGRATE, gas: 10n ** 12n } });
    const result = await review(chain, book);
    expect(findingsAt(result, "blocker")).toEqual(["gas"]);
    await expectRealAccept(chain, owner, book, [result]);
  });
});

test("the approvals that are missing are played, up to the threshold", async () => {
  const [second, third] = [await chain.createAccount("second"), await chain.createAccount("third")];
  const book = await guestbook(
    { example: "guestbook-v2" },
    { owners: [second, third, owner], threshold: 3, expiryMs: 60_000 },
  );
  await propose(chain, maintainer, book, v3);
  await vote(chain, second, book, "approve");
  const result = await review(chain, book, { signers: [owner] });
  expect(rehearsalOf(result, "succeeded")).toMatchObject({
    signerId: owner.accountId,
    assumptions: [`${third.accountId} approved.`, expect.stringContaining("cooldown")],
    proof: { status: "proven", accepterIds: expect.objectContaining({ length: 3 }) },
  });
  await vote(chain, third, book, "approve");
  await expectRealAccept(chain, owner, book, [result]);
});

test("the offered top-up is enough for the whole upgrade, and hardly more", async () => {
  const book = await guestbook({ balance: 7n * ONE_NEAR });
  const asked = { code: v2, initCall: MIGRATE };
  const short = await review(chain, book, asked);
  expect(findingsAt(short, "blocker")).toEqual(["balance"]);
  await expect(propose(chain, maintainer, book, v2, asked)).rejects.toThrow(/ERR_NOT_ENOUGH_BALANCE/);

  await chain.send(owner, book, [{ type: "transfer", amount: short.findings[0]?.shortfall ?? 0n }]);
  const funded = await review(chain, book, asked);
  expect(findingsAt(funded, "blocker")).toEqual([]);
  expect(funded.headroom).toBeLessThan(ONE_NEAR / 20n);
  await propose(chain, maintainer, book, v2, asked);
  await expectRealAccept(chain, owner, book, [funded]);
});

test("code without the upgrade methods is blocked, unless it is proposed as leaving governance", async () => {
  const book = await guestbook();
  const asked = { code: FOREIGN_CODE, initCall: initCall("start", {}, 5) };
  expect(findingsAt(await review(chain, book, asked), "blocker")).toEqual([
    "upgrade-methods",
    "rehearsal-outcome",
  ]);

  await propose(chain, maintainer, book, FOREIGN_CODE, { ...asked, leavesGovernance: true });
  const leaving = await review(chain, book);
  expect(findingsAt(leaving, "blocker")).toEqual([]);
  expect(findingsAt(leaving, "warning")).toEqual([
    "leaves-governance",
    "upgrade-methods",
    "upgradable-again",
  ]);
  await expectRealAccept(chain, owner, book, [leaving]);
});

test("what cannot be proposed or run is blocked, with its cause", async () => {
  const book = await guestbook();
  const wasi = wat('(module (import "wasi_snapshot_preview1" "fd_close" (func)))');
  expect(findingsAt(await review(chain, book, { code: wasi }), "blocker")[0]).toBe("module-runs");
  expect(
    findingsAt(await review(chain, book, { code: v2, initCall: initCall("migrat") }), "blocker")[0],
  ).toBe("init-method");
  expect(findingsAt(await review(chain, book, { code: padded(v2, 1_572_800) }), "blocker")[0]).toBe(
    "transaction-size",
  );
  const reserved = await review(chain, book, { code: v2, initCall: initCall("on_update_deployed") });
  expect(reserved.findings[0]).toMatchObject({
    level: "blocker",
    detail: expect.stringContaining("ERR_RESERVED_METHOD"),
  });
});

test("the history shows a rollback, an earlier rejection and a deploy that bypassed governance", async () => {
  const book = await guestbook({ removeKey: false }, { cooldownMs: 0 });
  await propose(chain, maintainer, book, v2, { initCall: MIGRATE });
  await vote(chain, owner, book, "accept");
  await propose(chain, maintainer, book, v3);
  await vote(chain, owner, book, "reject", "not audited");
  const always = ["full-access-keys", "cooldown"];
  expect(findingsAt(await review(chain, book, { code: v3 }), "warning")).toEqual([
    "rejected-before",
    ...always,
  ]);
  expect(findingsAt(await review(chain, book, { code: v2 }), "warning")).toEqual([
    "already-deployed",
    ...always,
  ]);
  expect(findingsAt(await review(chain, book, { code: v1 }), "warning")).toContain("rollback");

  await chain.deploy(book, padded(v2));
  expect(findingsAt(await review(chain, book, { code: v2 }), "warning")).toEqual([
    "rollback",
    "live-code",
    ...always,
  ]);
});

test("code that imports what this network lacks is blocked, and not rehearsed", async () => {
  const book = await guestbook();
  const code = wat('(module (import "env" "from_the_future" (func)) (func (export "start")))');
  const newer = await review(chain, book, { code, initCall: initCall("start"), leavesGovernance: true });
  expect(rehearsalOf(newer, "not-done").reason).toMatch(/host functions/);
  expect(findingsAt(newer, "blocker")).toEqual(["module-runs"]);
});

test("an expired proposal is not rehearsed, and so not blamed on its code", async () => {
  const book = await guestbook({}, { cooldownMs: 0, expiryMs: 1000 });
  await propose(chain, maintainer, book, v2, { initCall: MIGRATE });
  await chain.fastForward(2);
  expect(rehearsalOf(await review(chain, book), "not-done").reason).toMatch(/expired/);
});

test("a proposal that has been replaced is blocked and not rehearsed", async () => {
  const book = await guestbook();
  const reader = createReader(chain.client);
  await propose(chain, maintainer, book, v2, { initCall: MIGRATE });
  const proposal = open((await readContract(reader, book.accountId)).proposal);
  await propose(chain, maintainer, book, v2);
  const contract = await readContract(reader, book.accountId);
  const result = await reviewUpgrade(reader, {
    contract,
    subject: { kind: "pending", proposal },
    signers: [],
    views: [],
  });
  expect(findingsAt(result, "blocker")).toEqual(["proposal-current"]);
  expect(result).toMatchObject({ verifiedChecksum: null, rehearsal: { status: "not-done" } });
});

test("it reads one block while the chain moves on, reports progress, and stops when aborted", async () => {
  const book = await guestbook();
  const reader = createReader(chain.client);
  const contract = await readContract(reader, book.accountId);
  await chain.mustCall(owner, book, "add_message", { text: "later" });
  const subject = { kind: "draft", code: v2, initCall: MIGRATE, memo: "", leavesGovernance: false } as const;
  const request = { contract, subject, signers: [], views: [] };

  const fractions: number[] = [];
  const result = await reviewUpgrade(reader, request, {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(rehearsalOf(result, "succeeded").views.at(-1)).toMatchObject({
    method: "total_messages",
    after: { text: "2" },
  });
  expect(new Set(fractions).size).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));

  const controller = new AbortController();
  const onProgress = ({ step }: Progress) => step === "Comparing behaviour" && controller.abort();
  await expect(
    reviewUpgrade(reader, request, { onProgress, signal: controller.signal }),
  ).rejects.toMatchObject({ name: "AbortError" });
});
