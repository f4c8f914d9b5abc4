import { afterAll, describe, expect, test } from "vitest";
import { createReader } from "@/lib/governance/reader";
import { encodeCode } from "@/lib/governance/routes/own-method";
import { viewAccount } from "@/lib/near/read";
import { startChain } from "@/test/chain";
import { carryOut } from "@/test/interfaces";
import { findingsAt, initCall, rehearsalOf, review } from "@/test/review";
import { buildRouteFixture, deployWith, expectAsRehearsed, methodsOn, nextRelease } from "@/test/routes";
import { register, scriptedContract } from "@/test/scripted-contract";
import { planUpgrade } from "./plan-upgrade";

const chain = await startChain();
afterAll(() => chain.stop());
const [manager, admin, other] = await Promise.all(
  ["manager", "admin", "other"].map((name) => chain.createAccount(name)),
);
const v1 = await buildRouteFixture("own-upgrade");
const v2 = nextRelease(v1);
/** It can migrate, and can never be upgraded. */
const deadEnd = scriptedContract({ migrate: [] });
const counter = (state = {}) =>
  deployWith(chain, "counter", v1, { manager: manager.accountId, admins: [admin.accountId], ...state });
const [sound, open, failing] = await Promise.all([
  counter(),
  counter({ open: true }),
  counter({ fail: true }),
]);

test("methods are found by what they deploy, with their encoding, deposit and callers", async () => {
  const before = await viewAccount(chain.client, open.accountId);
  const found = await methodsOn(chain, open);
  expect(found.toSorted((a, b) => a.method.localeCompare(b.method))).toMatchObject([
    {
      method: "swap",
      encoding: "json-base64",
      names: ["program"],
      callers: [manager.accountId],
      anyone: false,
    },
    { method: "tune", encoding: "json-array", names: ["code"], anyone: true, calls: [] },
    {
      method: "update_contract",
      encoding: "raw",
      deposit: 0n,
      callers: [manager.accountId],
      calls: ["migrate"],
    },
    { method: "upgrade", encoding: "borsh", omitted: 1, deposit: 1n, callers: [admin.accountId] },
    { method: "upgrade_with", names: ["code"], other: { name: "migrate", value: true } },
  ]);
  const { checksum, storageBytes } = before;
  expect(await viewAccount(chain.client, open.accountId)).toMatchObject({ checksum, storageBytes });
});

test("a file is reviewed unaided, and the rehearsed transaction deploys it", async () => {
  const account = await counter();
  await chain.mustCall(other, account, "increment");
  const result = await review(chain, account, { code: v2 });
  expect(rehearsalOf(result, "succeeded")).toMatchObject({
    signerId: manager.accountId,
    route: {
      method: { method: "update_contract" },
      delay: null,
      migration: { method: "migrate", failureIsHidden: false, failureLeavesNewCode: false },
    },
    proof: { status: "proven", proposerId: manager.accountId },
    openMethods: { before: [], after: [] },
  });
  expect(findingsAt(result, "blocker")).toEqual([]);
  expect(findingsAt(result, "note")).toContain("route");
  expect(findingsAt(result, "pass")).toEqual(
    expect.arrayContaining(["upgradable-again", "stored-data", "migration-atomic"]),
  );
  expect(await carryOut(chain, createReader(chain.client), manager, planUpgrade(result))).toContain(
    result.checksum,
  );
});

describe("a migration that fails", () => {
  test.each([
    { method: "upgrade", caller: admin, hidden: true, stays: false, finding: "hidden-failure" },
    { method: "swap", caller: manager, hidden: false, stays: true, finding: "migration-atomic" },
  ])(
    "through $method is foretold, and goes so on chain",
    async ({ method, caller, hidden, stays, finding }) => {
      const asked = { code: scriptedContract({ migrate: [["panic_utf8", "no"]] }), via: { method } };
      const foretold = await review(chain, sound, { ...asked, code: deadEnd });
      expect(rehearsalOf(foretold, "succeeded").route.migration).toMatchObject({
        failureIsHidden: hidden,
        failureLeavesNewCode: stays,
      });
      expect(findingsAt(foretold, stays ? "warning" : "note")).toContain(finding);

      const account = await counter();
      const result = await review(chain, account, asked);
      expect(rehearsalOf(result, "failed")).toMatchObject({ readsAsSuccess: hidden, rolledBack: !stays });
      expect(planUpgrade(result)).toBeNull();
      const way = result.rehearsal.route.method;
      const outcome = await chain.call(caller, account, method, encodeCode(way, asked.code), {
        deposit: way.deposit,
      });
      await expectAsRehearsed(chain, account, outcome, result);
    },
  );

  test("on the live state blocks", async () => {
    const result = await review(chain, failing, { code: v2 });
    expect(result.findings[0]).toMatchObject({
      level: "blocker",
      detail: expect.stringMatching(/The migration failed/),
    });
  });
});

test("code that drops the methods is blocked, and a method that anyone may call is the first warning", async () => {
  const result = await review(chain, open, { code: deadEnd, via: { method: "update_contract" } });
  expect(result.findings[0]).toMatchObject({ id: "upgradable-again", level: "blocker", unlessLeaving: true });
  expect(findingsAt(result, "warning")[0]).toBe("open-to-anyone");
});

test.each([
  [{ method: "update_contract", callerId: other.accountId }, /Only the manager/],
  [{ method: "upload_code" }, /deployed nothing/],
  [{ method: "deploy_part", callerId: manager.accountId }, /not the proposed code/],
  [{ route: "key", callerId: other.accountId }, /may not change/],
])("%j is blocked with the cause", async (via, cause) => {
  const result = await review(chain, sound, { code: deadEnd, via });
  expect(result.findings[0]).toMatchObject({ level: "blocker", detail: expect.stringMatching(cause) });
});

test("code that passes through on the way to other code is blocked", async () => {
  const handOver = [
    ["current_account_id", 1],
    ["promise_batch_create", register(1)],
    ["promise_batch_action_deploy_contract", 0, deadEnd],
  ];
  const result = await review(chain, sound, { code: scriptedContract({ migrate: handOver }) });
  expect(result.findings[0]).toMatchObject({
    level: "blocker",
    detail: expect.stringMatching(/more than one contract/),
  });
});

test("an init call that the method would not make is not dropped in silence", async () => {
  const asked = { code: scriptedContract({ migrate: [], setup: [] }), initCall: initCall("setup") };
  expect(rehearsalOf(await review(chain, sound, asked), "succeeded").route.id).toBe("key");
  const result = await review(chain, sound, { ...asked, via: { method: "update_contract" } });
  expect(result.findings.find(({ id }) => id === "route")).toMatchObject({
    level: "warning",
    title: "The init call would not be made",
  });
});
