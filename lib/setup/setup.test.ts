import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { padded } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { policyToJson } from "@/lib/governance/adapters/airlock-shapes";
import { confirmPlan } from "@/lib/governance/confirm";
import { readContract } from "@/lib/governance/read-contract";
import { transactionSize } from "@/lib/near/cost";
import { jsonBytes } from "@/lib/near/json";
import { getBlock, viewAccount } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG as config } from "@/lib/near/runtime-config";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose, readerOf } from "@/localnet/demo/govern";
import { completePolicy } from "@/localnet/demo/guestbook";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { carryOut } from "@/test/interfaces";
import { scriptedContract } from "@/test/scripted-contract";
import { fundingFor } from "./funding";
import { judgeKeyRemoval } from "./key-removal";
import { planAbandon, planCreateAccount, planDeploy, planRemoveKeys } from "./plans";
import { readProgress, subAccountId } from "./progress";
import { rehearseSetup } from "./rehearse";

let chain: TestChain;
let parent: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  parent = await chain.createAccount("team", { balance: 1000n * ONE_NEAR });
});
afterAll(() => chain.stop());

const policy = () => completePolicy({ maintainers: [parent], owners: [parent] });
const sign = (signer, plan) => carryOut(chain, readerOf(chain), signer, plan);

async function deploymentOf(name, { code, method = "init", args = { policy: policyToJson(policy()) } } = {}) {
  const bytes = code ?? (await loadExample("guestbook-v1"));
  const init = { method, args: jsonBytes(args), gas: 300n * TGAS };
  return {
    accountId: `${name}.${parent.accountId}`,
    code: bytes,
    checksum: await sha256Hex(bytes),
    init,
    config,
  };
}

async function create({ accountId }, amount) {
  const key = generateKey();
  const parentKeys = [parent.key.publicKey];
  const plan = planCreateAccount({
    parentId: parent.accountId,
    accountId,
    amount,
    parentKeys,
    temporaryKey: key.publicKey,
  });
  await expect(confirmPlan(readerOf(chain), plan.expectation, null, { timeoutMs: 0 })).rejects.toMatchObject({
    code: "NOT_CONFIRMED",
  });
  await sign(parent, plan);
  return { accountId, key };
}

async function fundingOf(deployment) {
  const { storageBytes } = await rehearseSetup(deployment);
  return fundingFor(deployment, { storageBytes, keyCount: 2 }, { config, ...(await getBlock(chain.client)) });
}

it("deploys on the minimum and not on less, and leaves only the parent's key", async () => {
  const deployment = await deploymentOf("exact");
  const { minimum } = await fundingOf(deployment);
  const account = await create(deployment, minimum - ONE_NEAR / 100n);
  const deploy = planDeploy(deployment, account.key.publicKey);
  await expect(sign(account, deploy)).rejects.toThrow(/ERR_NOT_ENOUGH_BALANCE/);
  const { balance } = await viewAccount(chain.client, account.accountId);
  await chain.send(parent, account, [{ type: "transfer", amount: minimum - balance }]);
  await sign(account, deploy);
  expect(await readProgress(chain.client, account.accountId)).toMatchObject({
    stage: "deployed",
    fullKeys: [parent.key.publicKey],
  });
});

it("suggests enough to stage an upgrade, which works once the keys are gone", async () => {
  const deployment = await deploymentOf("roomy");
  const account = await create(deployment, (await fundingOf(deployment)).suggested);
  await sign(account, planDeploy(deployment, account.key.publicKey));
  const read = () => readContract(readerOf(chain), account.accountId, { viewer: null });
  const proven = await read();
  expect(proven.policy).toEqual((await rehearseSetup(deployment)).policy);
  expect(
    await sign({ ...account, key: parent.key }, planRemoveKeys(account.accountId, [parent.key.publicKey])),
  ).toMatch(/no full-access key/);
  await propose(chain, parent, account, await loadExample("guestbook-v2"));

  expect(judgeKeyRemoval(proven, await read()).allowed).toBe(true);
  expect(
    judgeKeyRemoval(proven, { ...proven, policy: { ...proven.policy, owners: ["other.near"] } }).allowed,
  ).toBe(false);
  expect(judgeKeyRemoval(proven, { ...proven, account: { ...proven.account, checksum: "00" } }).allowed).toBe(
    false,
  );
});

it.each(["temporary", "parent's"])(
  "after a failed init, returns the funds with the %s key",
  async (which) => {
    const deployment = await deploymentOf("failed", { args: {} });
    const before = (await viewAccount(chain.client, parent.accountId)).balance;
    const account = await create(deployment, 20n * ONE_NEAR);
    await expect(sign(account, planDeploy(deployment, account.key.publicKey))).rejects.toMatchObject({
      code: "TRANSACTION_FAILED",
    });
    const progress = await readProgress(chain.client, account.accountId);
    expect(progress).toMatchObject({
      stage: "empty",
      sharedKeys: [parent.key.publicKey],
      parentExists: true,
    });
    expect(progress.fullKeys).toContain(account.key.publicKey);

    await sign(
      which === "temporary" ? account : { ...account, key: parent.key },
      planAbandon(account.accountId, parent.accountId),
    );
    expect(await readProgress(chain.client, account.accountId)).toEqual({ stage: "absent" });
    expect(before - (await viewAccount(chain.client, parent.accountId)).balance).toBeLessThan(ONE_NEAR / 50n);
  },
);

it("keeps the wallet's transactions small however many keys there are", () => {
  const keys = Array(500).fill(parent.key.publicKey);
  const longest = "a".repeat(64);
  const creation = planCreateAccount({
    parentId: longest,
    accountId: longest,
    amount: 1n,
    parentKeys: keys,
    temporaryKey: keys[0],
  });
  for (const { transaction } of [creation, planRemoveKeys(longest, keys)])
    expect(transactionSize(transaction)).toBeLessThan(4000);
});

describe("the rehearsal refuses", () => {
  it.each([
    [
      "an init call that fails",
      async () => ({ args: { policy: { ...policyToJson(policy()), threshold: 2 } } }),
      /^init fails: .*threshold/,
    ],
    ["a method that is not there", async () => ({ method: "new" }), /no method named new/],
    ["a call that sets no policy", async () => ({ method: "contract_source_metadata" }), /sets no policy/],
    [
      "code without the library",
      async () => ({ code: scriptedContract({ init: [] }) }),
      /lacks Airlock's upgrade methods/,
    ],
    [
      "code that no transaction can carry",
      async () => ({
        code: padded(await loadExample("guestbook-v1"), 1_572_800),
      }),
      /too large/,
    ],
  ])("%s", async (_name, changes, message) => {
    await expect(rehearseSetup(await deploymentOf("any", await changes()))).rejects.toThrow(message);
  });
});

it("reads a sub-account's name as people type it", () => {
  for (const text of ["app", " App ", "app.team.near"])
    expect(subAccountId(text, "team.near")).toBe("app.team.near");
  for (const text of ["a.b", "my app", "-a", "team.near", "a".repeat(55)])
    expect(() => subAccountId(text, "team.near")).toThrow(/up to 54/);
  expect(() => subAccountId("app", "0".repeat(64))).toThrow(/too long to have sub-accounts/);
});
