import { expect, test } from "vitest";
import { buildFixture } from "@/contract/toolchain/build-fixture";
import { toBase64 } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { ON_REAL_NODE } from "@/test/chain";
import { errorCode, expectRefusal, startBed } from "./bed";
import { FOREIGN_CODE, leaving } from "./foreign-code";
import { deployGoverned, emptyModule, ids, MIGRATE, padded } from "./governed";

const { chain, team, maintainer, alice, bob, carol, stranger } = await startBed();
const vaultCode = await buildFixture(new URL("./fixtures/vault.ts", import.meta.url));

function openVault(policy: object = {}) {
  return deployGoverned(chain, team, vaultCode, {
    policy: { maintainers: [], owners: [], cooldown: 0, ...policy },
    initArgs: { developers: ids(maintainer), guardians: ids(alice, bob) },
  });
}

function configuring(fields: object) {
  return { init_call: { ...MIGRATE, method: "configure", args: toBase64(jsonBytes(fields)) } };
}

test("hooks take the place of the policy's lists", async () => {
  const vault = await openVault({ owners: ids(carol), maintainers: ids(bob) });
  const status = ({ accountId }) => vault.view("get_update_status", { account_id: accountId });
  expect(await status(maintainer)).toMatchObject({
    permissions: { propose: true, accept: false },
    hooks: { propose: true, accept: true },
  });
  // This contract's hook for maintainers also consults the policy that it is handed.
  expect((await status(bob)).permissions).toEqual({ propose: true, accept: true });
  await expectRefusal(vault, "ERR_NOT_MAINTAINER", stranger, "propose_update_raw", emptyModule());
  const vote = await vault.propose(padded(vaultCode));
  await expectRefusal(vault, "ERR_NOT_OWNER", carol, "accept_update", vote);
  await vault.must(alice, "accept_update", vote);
  expect(await vault.checksum()).toBe(vote.checksum);
});

test("only true authorizes", async () => {
  const vault = await openVault();
  await vault.must(stranger, "configure", { vague: true });
  expect(await vault.view("get_update_permissions", { account_id: stranger.accountId })).toEqual({
    propose: false,
    accept: false,
  });
});

test("the votes of an owner whom the hook drops stop counting", async () => {
  const vault = await openVault({ threshold: 2, rejections_needed: 2 });
  const vote = await vault.propose(emptyModule());
  await vault.must(alice, "approve_update", vote);
  await vault.must(bob, "reject_update", vote);
  await vault.must(stranger, "configure", { guardians: ids(carol) });
  expect(await vault.proposal()).toMatchObject({ approvals: [], rejections: [] });
  await expectRefusal(vault, "ERR_NOT_ENOUGH_APPROVALS", carol, "accept_update", vote);
  await vault.must(carol, "reject_update", vote);
  expect(await vault.history()).toEqual([]);
});

test.skipIf(ON_REAL_NODE)(
  "an owner whom the hook drops just after their accept does not take the contract out of governance",
  async () => {
    const vault = await openVault();
    const vote = await vault.propose(FOREIGN_CODE, leaving("start"));
    const outcomes = await chain.sendInBlocks([
      [vault.transaction(alice, "accept_update", vote)],
      [vault.transaction(stranger, "configure", { guardians: ids(bob) })],
    ]);
    expect(outcomes.map(errorCode)).toEqual(["ERR_NOT_ENOUGH_APPROVALS", null]);
  },
);

test.each([
  ["drops the owner who approved", { guardians: ids(bob) }, /^ERR_LOCKOUT: .*owners/],
  ["leaves no maintainer", { developers: [] }, /^ERR_LOCKOUT: .*propose/],
  ["makes checkState throw", { health: "throws" }, /^ERR_STATE_CHECK_FAILED: .*out of balance/],
  ["makes checkState return false", { health: "false" }, /^ERR_STATE_CHECK_FAILED: .*returned false/],
  ["turns a list into an object", { developers: {} }, /^ERR_STATE_CHECK_FAILED: .*as object, not as array/],
])("a migration that %s is rolled back", async (_, fields, failure) => {
  const vault = await openVault();
  const before = await vault.storage();
  const vote = await vault.propose(padded(vaultCode), configuring(fields));
  expect((await vault.call(alice, "accept_update", vote)).failure).toMatch(failure);
  expect(await vault.checksum()).not.toBe(vote.checksum);
  expect((await vault.storage()).STATE).toEqual(before.STATE);
});

test("a migration may set a field to null, and hand proposing to an owner", async () => {
  const vault = await openVault();
  const vote = await vault.propose(padded(vaultCode), configuring({ note: null, developers: ids(alice) }));
  await vault.must(alice, "accept_update", vote);
  expect(JSON.parse(String((await vault.storage()).STATE)).note).toBeNull();
});

test("an init call gets its arguments byte for byte", async () => {
  const vault = await openVault();
  const args = Buffer.from(Array.from({ length: 8192 }, (_, i) => i * 7));
  const init_call = { ...MIGRATE, method: "keep_input", args: toBase64(args) };
  await vault.must(alice, "accept_update", await vault.propose(padded(vaultCode), { init_call }));
  expect((await vault.storage()).i).toEqual(args);
});

test("a policy change is held against the hooks, when proposed and again when accepted", async () => {
  const vault = await openVault({ maintainers: ids(maintainer) });
  const propose = (changes: object) =>
    expectRefusal(vault, "ERR_INVALID_POLICY", alice, "propose_update_policy", {
      policy: { ...vault.policy, ...changes },
    });
  await propose({ threshold: 2, owners: ids(alice, carol) });
  await propose({ rejections_needed: 2 });
  await propose({ maintainers: [] });
  const vote = await vault.proposePolicy(alice, { threshold: 2, owners: ids(bob) });
  await vault.must(stranger, "configure", { guardians: ids(alice) });
  await expectRefusal(vault, "ERR_INVALID_POLICY", alice, "accept_update_policy", vote);
  await vault.must(stranger, "configure", { guardians: ids(alice, bob) });
  await vault.must(alice, "accept_update_policy", vote);
});

test("the contract's own code cannot set the first policy twice", async () => {
  const vault = await openVault();
  await expectRefusal(vault, "ERR_ALREADY_INITIALIZED", vault.account, "reset_policy", {
    policy: vault.policy,
  });
});

test("a factory that the contract names may set the first policy", async () => {
  const account = await chain.createAccount("made");
  await chain.deploy(account, vaultCode);
  const args = { policy: { maintainers: [], owners: [], cooldown: 0 }, factory: carol.accountId };
  expect(errorCode(await chain.call(stranger, account, "init", args))).toBe("ERR_PRIVATE_METHOD");
  await chain.mustCall(carol, account, "init", args);
});
