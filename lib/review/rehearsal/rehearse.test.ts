import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { padded } from "@/contract/test/governed";
import type { AdapterId, InitCall } from "@/lib/governance/model";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { encodePublicKey } from "@/lib/vm/public-key";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import {
  type Asked,
  buildMigrations,
  expectRealAccept,
  findingsAt,
  initCall,
  rehearsalOf,
  review,
} from "@/test/review";

let chain: TestChain;
let maintainer: TestAccount;
let owner: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  maintainer = await chain.createAccount("maintainer");
  owner = await chain.createAccount("owner");
});
afterAll(() => chain.stop());

async function counter(adapter: AdapterId) {
  const account = await deployGoverned(chain, adapter, {
    maintainer: maintainer.accountId,
    owner: owner.accountId,
  });
  await chain.mustCall(owner, account, "increment");
  return account;
}

describe.each<AdapterId>([
  "near-versionist",
  "near-plugins-0.0",
  "near-plugins-0.1",
  "near-plugins-0.3",
  "near-plugins-0.4",
  "near-plugins-0.5",
])("%s", (adapter) => {
  async function rehearseAndAccept(call: InitCall | null) {
    const [account, code] = [await counter(adapter), await buildRelease(adapter, 2)];
    // Only near-versionist names nobody.
    const signers = adapter === "near-versionist" ? [maintainer, owner] : [];
    const atDeploy = adapter === "near-versionist" ? null : call;
    const draft = await review(chain, account, { code, initCall: call, signers });
    await propose(chain, adapter === "near-plugins-0.0" ? owner : maintainer, account, code, {
      initCall: atDeploy ? null : call,
    });
    const pending = await review(chain, account, { initCall: atDeploy, signers });
    await expectRealAccept(chain, owner, account, [pending, draft], atDeploy);
    return { pending, checksum: await sha256Hex(code) };
  }

  test("a rehearsal equals the real accept, and proves the next", async () => {
    const { pending, checksum } = await rehearseAndAccept(
      adapter === "near-plugins-0.0" ? null : initCall("migrate"),
    );
    expect(findingsAt(pending, "blocker")).toEqual([]);
    expect(findingsAt(pending, "skipped")).toEqual([]);
    expect(pending.verifiedChecksum).toBe(checksum);
    const { proof, views } = rehearsalOf(pending, "succeeded");
    expect(proof.status).toBe("proven");
    expect(views[0]).toMatchObject({ method: "get_counter", change: "changed" });
    expect(views[0]?.diff).toContainEqual({ kind: "same", text: '  "count": 1,' });
  });

  test.skipIf(adapter === "near-plugins-0.0")("so does one whose migration panics", async () => {
    const { pending } = await rehearseAndAccept(initCall("migrate", { fail: true }));
    expect(rehearsalOf(pending, "failed")).toMatchObject({
      failure: "The migration failed",
      rolledBack: true,
    });
    expect(findingsAt(pending, "blocker")).toEqual(["rehearsal-outcome"]);
  });
});

test("where nobody is known to be allowed, no rehearsal is done and nothing is blocked", async () => {
  const [account, code] = [await counter("near-versionist"), await buildRelease("near-versionist", 2)];
  await propose(chain, maintainer, account, code);
  const blind = await review(chain, account, { signers: [chain.root], ownBuild: padded(code) });
  expect(rehearsalOf(blind, "not-done").reason).toMatch(
    /No account was found that may accept.*Only the owner/,
  );
  expect(findingsAt(blind, "blocker")).toEqual([]);
  expect(blind).toMatchObject({ changes: null, verifiedChecksum: null });

  const withBuild = await review(chain, account, { ownBuild: code });
  expect(findingsAt(withBuild, "pass")).toContain("module-runs");
  expect(findingsAt(withBuild, "skipped")).toContain("staged-code");

  const asOwner = await review(chain, account, { signers: [owner] });
  expect(rehearsalOf(asOwner, "succeeded").proof.status).toBe("unknown");
  expect(findingsAt(asOwner, "blocker")).toEqual([]);
});

test("the shortfall for staging is given even where nobody is known who may accept", async () => {
  const [account, code] = [await counter("near-versionist"), await buildRelease("near-versionist", 2)];
  await chain.send(account, owner, [{ type: "transfer", amount: 94n * ONE_NEAR }]);
  const short = await review(chain, account, { code, signers: [maintainer] });
  expect(findingsAt(short, "blocker")).toEqual(["balance"]);
  await expect(propose(chain, maintainer, account, code)).rejects.toThrow(/storage/);
  await chain.send(owner, account, [{ type: "transfer", amount: short.findings[0]?.shortfall ?? 0n }]);
  await propose(chain, maintainer, account, code);
});

test("an init call that leaves no gas for the accept itself is blocked for gas", async () => {
  const [account, code] = [await counter("near-plugins-0.5"), await buildRelease("near-plugins-0.5", 2)];
  const asking = (tgas: number) => review(chain, account, { code, initCall: initCall("migrate", {}, tgas) });
  expect(findingsAt(await asking(990), "blocker")).toEqual(["gas"]);
  // The adapter's own estimate is over the limit here, and the measurement is not.
  expect((await asking(850)).suggestedGas).toBeLessThanOrEqual(1000n * TGAS);
});

test("a contract without an upgrade interface is rehearsed as a deploy by its own key", async () => {
  const account = await counter("watch-only");
  const result = await review(chain, account, {
    code: await buildRelease("watch-only", 2),
    initCall: initCall("migrate"),
  });
  expect(rehearsalOf(result, "succeeded")).toMatchObject({
    step: "deploy",
    signerId: account.accountId,
    suggestedGas: null,
  });
  expect(findingsAt(result, "blocker")).toEqual([]);
});

describe("what an upgrade does besides", () => {
  let account: Awaited<ReturnType<typeof counter>>;
  beforeAll(async () => {
    account = await counter("near-plugins-0.5");
  });
  const migrating = async (call: InitCall | null, asked: Asked = {}) =>
    review(chain, account, { code: await buildMigrations(), initCall: call, ...asked });

  test("access keys that it adds and removes are named", async () => {
    const [add, remove] = [generateKey().publicKey, account.key.publicKey];
    const result = await migrating(
      initCall("swap_keys", { add: [...encodePublicKey(add)], remove: [...encodePublicKey(remove)] }),
    );
    expect(rehearsalOf(result, "succeeded").effects.accessKeys).toEqual([
      { publicKey: add, permission: "full", change: "added" },
      { publicKey: remove, permission: "full", change: "removed" },
    ]);
    expect(findingsAt(result, "warning")).toContain("side-effects");
  });

  test("a call that fails on another account is told, and is no failure of the upgrade", async () => {
    expect(rehearsalOf(await migrating(initCall("call_out")), "succeeded")).toMatchObject({
      sent: [{ receiverId: "oracle.near", actions: ["call ask with 2 NEAR"], deposit: 2n * ONE_NEAR }],
      accounts: [{ accountId: "oracle.near", failures: ["The account oracle.near does not exist."] }],
      callbacksNotRun: 0,
      logs: ["asking ⟨U+202E⟩the oracle"],
    });
  });

  test("a failure after the deploy is not said to roll back", async () => {
    expect(rehearsalOf(await migrating(initCall("fail_later")), "failed")).toMatchObject({
      failure: "The migration failed",
      rolledBack: false,
    });
  });

  test("an endless loop ends with its gas, and too many receipts with no verdict", async () => {
    expect(findingsAt(await migrating(initCall("spin")), "blocker")).toEqual(["gas"]);
    expect(rehearsalOf(await migrating(initCall("call_for_ever", {}, 600)), "not-done").reason).toMatch(
      /over 100 receipts/,
    );
  });

  test("what a migration writes counts towards the shortfall", async () => {
    const poor = await counter("near-plugins-0.5");
    await chain.send(poor, owner, [{ type: "transfer", amount: 85n * ONE_NEAR }]);
    const asked = { code: await buildMigrations(), initCall: initCall("grow", { bytes: 1_000_000 }, 100) };
    expect(findingsAt(await review(chain, poor, { code: asked.code }), "blocker")).toEqual([]);
    const short = await review(chain, poor, asked);
    expect(findingsAt(short, "blocker")).toEqual(["balance"]);
    await chain.send(owner, poor, [{ type: "transfer", amount: short.findings[0]?.shortfall ?? 0n }]);
    await propose(chain, maintainer, poor, asked.code);
    const funded = await review(chain, poor, { initCall: asked.initCall });
    expect((await expectRealAccept(chain, owner, poor, [funded], asked.initCall)).failure).toBeNull();
  });

  test.each(["drop_roles", "drop_state"])("%s deploys, but is blocked as a lock-out", async (method) => {
    const result = await migrating(initCall(method));
    expect(rehearsalOf(result, "succeeded").proof.status).toBe("failed");
    expect(findingsAt(result, "blocker")).toEqual(["upgradable-again"]);
    expect(findingsAt(await migrating(initCall(method), { leavesGovernance: true }), "blocker")).toEqual([]);
  });

  test("code without the interface is blocked until the reviewer says that it is meant", async () => {
    const code = await buildRelease("watch-only", 2);
    expect(findingsAt(await migrating(null, { code }), "blocker")).toEqual([
      "upgrade-methods",
      "upgradable-again",
    ]);
    expect(findingsAt(await migrating(null, { code, leavesGovernance: true }), "blocker")).toEqual([]);
  });

  test("a move to another generation is proved in the new wire format", async () => {
    const result = await migrating(null, { code: await buildRelease("near-plugins-0.4", 2) });
    expect(findingsAt(result, "note")).toContain("upgrade-methods");
    expect(rehearsalOf(result, "succeeded").proof.status).toBe("proven");
  });

  test("a record that a view can no longer read is a warning, and the reviewer's own are always shown", async () => {
    const views = [
      { method: "get_record", args: '{"key":"migrated_by"}' },
      { method: "no_such_view", args: "{}" },
    ];
    const result = await migrating(initCall("spoil_count"), { views });
    expect(findingsAt(result, "warning")).toContain("stored-data");
    const changes = rehearsalOf(result, "succeeded").views.map(({ method, change }) => `${method} ${change}`);
    expect(changes).toEqual(
      expect.arrayContaining(["get_counter broken", "no_such_view failing", "get_record new"]),
    );
  });
});
