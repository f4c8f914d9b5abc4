import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { loadExample } from "@/contract/toolchain/examples";
import { packageRoot } from "@/contract/toolchain/package-root";
import { confirmPlan } from "@/lib/governance/confirm";
import { readBlob } from "@/lib/governance/dao/blob";
import { planDaoVote } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { mayUpgrade } from "@/lib/governance/dao/upgrade";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import { concatBytes, toBase64, utf8Encode } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { NOTHING_AGAINST, weighConsent } from "@/lib/review/consent";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { sha256Hex } from "@/lib/wasm/checksum";
import { DAO_BOND, deployDao, deployOwnedCounter, proposeBlob, voteFor } from "@/localnet/demo/dao";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { findingsAt, rehearsalOf, review as reviewOf } from "@/test/review";
import { daoSubject, rehearsedVote } from "./dao-subject";
import { findDaoUpgrades } from "./dao-upgrades";
import { stubModule } from "./stub-module";

let chain: TestChain, ann: TestAccount, bob: TestAccount, cat: TestAccount, council: string[];

beforeAll(async () => {
  chain = await startChain();
  [ann, bob, cat] = await Promise.all(["ann", "bob", "cat"].map((name) => chain.createAccount(name)));
  council = [ann, bob, cat].map(({ accountId }) => accountId);
});
afterAll(() => chain.stop());

/** What bob finds when he looks at the contract. */
async function look({ accountId: daoId }, { accountId }) {
  const reader = createReader(chain.client);
  const dao = await readDao(chain.client, daoId, { viewer: bob.accountId });
  const contract = await readContract(reader, accountId, { viewer: daoId });
  const { proposals } = await readDaoProposals(chain.client, dao, { nowNs: contract.nowNs });
  const { upgrades, gaps } = await findDaoUpgrades(
    reader,
    dao,
    mayUpgrade(proposals, contract.nowNs, contract),
  );
  const [upgrade] = upgrades;
  const subject = async () =>
    daoSubject(contract, dao, upgrade, await readBlob(reader, daoId, upgrade.proposal));
  const consent = weighConsent.bind(null, {
    kind: "dao-upgrade",
    dao,
    upgrade,
    all: upgrades,
    vote: "approve",
  });

  async function review() {
    const reviewed = await subject();
    const result = await reviewUpgrade(reader, { contract, subject: reviewed, signers: [daoId], views: [] });
    const plan = planDaoVote(
      dao,
      contract,
      upgrade.proposal,
      "approve",
      bob.accountId,
      rehearsedVote(dao, upgrade, reviewed, result),
    );
    async function decide() {
      await voteFor(chain, ann, daoId, upgrade.proposal.id);
      const outcome = await chain.send(bob, daoId, plan.transaction.actions);
      return { outcome, confirm: () => confirmPlan(reader, plan.expectation, outcome, { timeoutMs: 0 }) };
    }
    return { result, plan, decide };
  }
  return {
    upgrades,
    gaps,
    subject,
    review,
    consent: () => consent({ contract, actor: daoId, review: NOTHING_AGAINST }),
  };
}

/** The same code under another hash. */
const withSection = (code) => concatBytes(code, Uint8Array.of(0, 2, 1), utf8Encode("x"));

async function expectSelfUpgrade(dao, code) {
  await proposeBlob(chain, ann, { dao, contract: dao, code });
  const { result, plan, decide } = await (await look(dao, dao)).review();
  const rehearsal = rehearsalOf(result, "succeeded");
  expect(findingsAt(result, "blocker")).toEqual([]);
  expect(rehearsal).toMatchObject({ signerId: bob.accountId, proof: { status: "proven" } });
  expect(plan.transaction.actions[0].gas).toBe(result.suggestedGas);
  const { outcome, confirm } = await decide();
  expect((await confirm()).message).toContain(`now runs the code ${await sha256Hex(code)}`);
  expect(Math.abs(Number(rehearsal.gasBurnt) / Number(outcome.gasBurnt) - 1)).toBeLessThan(0.02);
  return rehearsal;
}

test("UpgradeSelf is reviewed on the DAO itself, and its vote takes the rehearsal's gas", async () => {
  await expectSelfUpgrade(await deployDao(chain, council), withSection(await loadExample("sputnik-dao")));
});

test("a DAO that needs a factory and has none is still reviewed, as if by a key", async () => {
  const source = JSON.stringify(join(packageRoot(), "contract/fixtures/sputnik-dao.ts"));
  const code = await buildInlineFixture(`export * from ${source}; export function get_factory_info() {}`);
  const dao = await deployDao(chain, council, { code });
  const result = await reviewOf(chain, dao, { code: withSection(code) });
  expect(rehearsalOf(result, "succeeded").route).toMatchObject({ id: "key" });
});

test("a blob whose migration fails is blocked, where the DAO would read Approved", async () => {
  const dao = await deployDao(chain, council);
  const counter = await deployOwnedCounter(chain, dao);
  await proposeBlob(chain, ann, { dao, contract: counter, code: stubModule(["upgrade"]) });
  const { result, decide } = await (await look(dao, counter)).review();
  expect(rehearsalOf(result, "failed")).toMatchObject({ rolledBack: true, readsAsSuccess: true });
  expect(findingsAt(result, "blocker")).toContain("rehearsal-outcome");

  await expect((await decide()).confirm()).rejects.toMatchObject({
    hint: expect.stringContaining("Nothing was deployed"),
  });
  expect(await chain.view(dao, "get_proposals", { from_index: 0, limit: 1 })).toMatchObject([
    { status: "Approved" },
  ]);
});

test("a call is an upgrade only if its rehearsal changes code, and its rivals and funds must be acknowledged", async () => {
  const dao = await deployDao(chain, council);
  const counter = await deployOwnedCounter(chain, dao);
  const code = stubModule(["migrate"]);
  const action = (method_name, args, deposit = 0n) => ({
    method_name,
    args: toBase64(args),
    deposit: `${deposit}`,
    gas: `${60n * TGAS}`,
  });
  for (const [receiver_id, ...actions] of [
    [counter.accountId, action("upgrade", stubModule(["no_migration"]))],
    [counter.accountId, action("increment", jsonBytes({}))],
    [ann.accountId, action("upgrade", code)],
    [counter.accountId, action("increment", jsonBytes({}), ONE_NEAR), action("upgrade", code)],
  ]) {
    const proposal = { description: "Routine", kind: { FunctionCall: { receiver_id, actions } } };
    await chain.mustCall(ann, dao, "add_proposal", { proposal }, { deposit: DAO_BOND });
  }
  const { upgrades, gaps, consent } = await look(dao, counter);
  expect(gaps).toEqual([]);
  expect(upgrades).toMatchObject([
    { proposal: { id: 3 }, contractId: counter.accountId, checksum: await sha256Hex(code) },
    { proposal: { id: 0 } },
  ]);
  expect(consent().warnings).toEqual(
    [/sends 1 NEAR/, /makes 2 calls/, /#0 would upgrade/].map((words) => expect.stringMatching(words)),
  );
});

test("a blob that is only staged is reviewed as a file, and gets no vote if the contract would refuse it", async () => {
  const dao = await deployDao(chain, council);
  const code = await buildRelease("near-plugins-0.5", 2);
  for (const maintainer of [dao.accountId, ann.accountId]) {
    const contract = await deployGoverned(chain, "near-plugins-0.5", { maintainer, owner: ann.accountId });
    await proposeBlob(chain, ann, { dao, contract, code, method: "up_stage_code" });
    const { subject, consent } = await look(dao, contract);
    const { kind, code: staged } = await subject();
    expect([kind, await sha256Hex(staged)]).toEqual(["draft", await sha256Hex(code)]);
    expect(consent().objection).toEqual(
      maintainer === dao.accountId ? null : expect.stringMatching(/would refuse the blob/),
    );
  }
});

describe.skipIf(!REAL_CONTRACTS)("from AIRLOCK_REAL_CONTRACTS", () => {
  test("UpgradeSelf runs through the real factory", async () => {
    const factory = await chain.createAccount("factory");
    await chain.deploy(factory, await readRealContract("sputnikdao-factory2"), { method: "new" });
    const args = toBase64(jsonBytes({ config: { name: "d", purpose: "p", metadata: "" }, policy: council }));
    await chain.mustCall(ann, factory, "create", { name: "team", args }, { deposit: 10n * ONE_NEAR });
    const code = withSection(await readRealContract("sputnikdao2"));
    await chain.mustCall(factory, factory, "store", code, { deposit: 5n * ONE_NEAR });
    const { accounts } = await expectSelfUpgrade({ accountId: `team.${factory.accountId}` }, code);
    expect(accounts.map(({ accountId }) => accountId)).toContain(factory.accountId);
  });
});
