import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { emptyModule } from "@/contract/test/governed";
import { DAY_MS } from "@/lib/near/units";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { startChain } from "@/test/chain";
import { buildRelease, carryOut, deployGoverned, proposing } from "@/test/interfaces";
import { confirmPlan } from "./confirm";
import { findProposal } from "./history";
import { planIntent } from "./plan";
import { readContract } from "./read-contract";
import { createReader } from "./reader";
import { missingOwners, waitsFor } from "./state";
import { judge } from "./verdict";

const chain = await startChain();
const reader = createReader(chain.client);
const people = await Promise.all(
  ["maintainer", "ann", "bob", "cat", "stranger"].map((name) => chain.createAccount(name)),
);
const [maintainer, ann, bob, cat] = people;
afterAll(() => chain.stop());

async function deploy() {
  const owners = [ann, bob, cat].map(({ accountId }) => accountId);
  const policy = { owners, threshold: 2, rejections_needed: 2, expiry: 2 * DAY_MS, require_one_yocto: true };
  const { accountId } = await deployGoverned(chain, "airlock", {
    maintainer: maintainer.accountId,
    owner: ann.accountId,
    policy,
  });
  return (viewer) => readContract(reader, accountId, { viewer: viewer.accountId });
}

function intentOf(kind, contract, code) {
  const absent = { id: 0, checksum: "00".repeat(32), rejections: [] };
  if (kind === "propose") return proposing(code, { initCall: MIGRATE });
  if (kind === "propose-policy")
    return {
      kind,
      policy: { ...contract.policy, threshold: contract.policy.threshold === 2 ? 3 : 2 },
      memo: "",
    };
  return kind.endsWith("-policy")
    ? { kind, change: contract.policyChange ?? absent, reason: "" }
    : { kind, proposal: contract.proposal ?? absent, reason: "" };
}

test("the verdict agrees with the contract on a random sequence, and whatever goes through is confirmed", async () => {
  const read = await deploy();
  const kinds = ["propose", "approve", "revoke", "accept", "reject"].flatMap((kind) => [
    kind,
    `${kind}-policy`,
  ]);
  const steps = fc.record({
    kind: fc.constantFrom(...kinds),
    who: fc.constantFrom(0, 0, 1, 1, 2, 2, 3, 4),
    waits: fc.nat(7),
  });
  const reasons = new Set();
  for (const { kind, who, waits } of fc.sample(steps, { seed: 7, numRuns: 160, unbiased: true })) {
    if (waits === 0) await chain.fastForward(0.7 * (DAY_MS / 1000));
    const signer = people[who];
    const contract = await read(signer);
    const verdict = judge(contract, kind, { actor: signer.accountId, nowNs: contract.nowNs });
    const plan = planIntent(contract, intentOf(kind, contract, emptyModule()), signer.accountId);
    const outcome = await chain.send(signer, contract.accountId, plan.transaction.actions);
    const refused = outcome.receipts[0].failure;
    // The contract takes a repeated vote, which changes nothing.
    const repeats = /has already/.test(verdict.reason);
    expect(refused === null, `${kind} by ${signer.accountId}: ${verdict.reason} / ${refused}`).toBe(
      verdict.allowed || repeats,
    );
    if (outcome.failure === null) await confirmPlan(reader, plan.expectation, outcome, { timeoutMs: 0 });
    reasons.add(
      verdict.reason?.match(
        /cooldown|expired|more approval|still open|not approved|not an owner|not a maintainer/,
      )?.[0],
    );
  }
  expect(reasons.size).toBe(8);
});

test("it waits for each owner in turn, and a lost outcome is confirmed from the contract alone", async () => {
  const read = await deploy();
  const code = await buildRelease("airlock", 2);
  const waiting = async () =>
    (await Promise.all(people.map(read)))
      .filter((contract) => waitsFor(contract, contract.viewer, contract.nowNs))
      .map(({ viewer }) => viewer);
  async function actUnseen(signer, kind) {
    const contract = await read(signer);
    const plan = planIntent(contract, intentOf(kind, contract, code), signer.accountId);
    await expect(confirmPlan(reader, plan.expectation, null, { timeoutMs: 0 })).rejects.toMatchObject({
      code: "NOT_CONFIRMED",
    });
    await carryOut(chain, reader, signer, plan);
    await confirmPlan(reader, JSON.parse(JSON.stringify(plan.expectation)), null, { timeoutMs: 0 });
  }

  expect(await waiting()).toEqual([]);
  await actUnseen(maintainer, "propose");
  await actUnseen(maintainer, "propose");
  await actUnseen(ann, "approve");
  await actUnseen(cat, "reject");
  expect(await waiting()).toEqual([bob.accountId]);
  await actUnseen(bob, "approve");
  const approved = await read(ann);
  expect(missingOwners(approved, approved.proposal)).toEqual([cat.accountId]);
  expect(await waiting()).toEqual([]);
  await chain.fastForward(DAY_MS / 1000);
  expect(await waiting()).toEqual([ann.accountId, bob.accountId]);
  await actUnseen(ann, "accept");

  const done = await read(ann);
  expect(await findProposal(reader, done, 1)).toMatchObject({
    state: "closed",
    entry: { status: "deployed" },
  });
  expect(await findProposal(reader, done, 2)).toBeNull();
});
