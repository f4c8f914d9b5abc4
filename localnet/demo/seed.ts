import { loadExample } from "@/contract/toolchain/examples";
import type { ListedContract } from "@/lib/audit/listed-contract";
import { planDaoProposal } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import { planIntent } from "@/lib/governance/plan";
import { readSummary } from "@/lib/governance/read-contract";
import { DAY_MS, ONE_NEAR } from "@/lib/near/units";
import { type Driver, succeeded } from "../driver";
import type { Signer } from "../key-file";
import { deployDao, deployOwnedCounter, proposeBlob, voteFor } from "./dao";
import { govern, open, propose, readerOf, vote } from "./govern";
import { completePolicy, deployGuestbook, type GuestbookOptions, MIGRATE } from "./guestbook";

/** The story below takes this long, so a chain that starts so far back ends at the present. */
export const STORY_MS = 30 * DAY_MS;

export interface Seeded {
  accounts: (Signer & { role: string })[];
  contracts: ListedContract[];
}

const ROLES = {
  maintainer: "Maintainer: proposes upgrades",
  owner: "Owner: accepts or rejects them",
  "second-owner": "Second owner, where there are several",
  "third-owner": "Third owner, where there are several",
  auditor: "Auditor: reads, and may sign nothing",
};
const MESSAGES = [
  "Hello, NEAR!",
  "Will this message survive the upgrade?",
  "Greetings from the local chain.",
];
const UPGRADE = { initCall: MIGRATE, memo: "Release 2.0.0: folds each payment into its message." };

/** Plays a month in the life of some contracts, which leaves one in each state. */
export async function seedDemo(driver: Driver): Promise<Seeded> {
  const person = async (name: keyof typeof ROLES): Promise<Seeded["accounts"][number]> => ({
    ...(await driver.createAccount(name, { balance: 1000n * ONE_NEAR })),
    role: ROLES[name],
  });
  const maintainer = await person("maintainer");
  const owner = await person("owner");
  const second = await person("second-owner");
  const third = await person("third-owner");
  const auditor = await person("auditor");
  const dao = await deployDao(
    driver,
    [owner, second, third].map(({ accountId }) => accountId),
    // Skipping a cooldown moves the whole chain on by a week, which must not end the open vote.
    { periodMs: 90 * DAY_MS },
  );

  const wait = (days: number): Promise<void> => driver.fastForward((days * DAY_MS) / 1000);
  const policy = { maintainers: [maintainer], owners: [owner] };
  const guestbook = (name: string, changes: Partial<GuestbookOptions["policy"]> = {}): Promise<Signer> =>
    deployGuestbook(driver, { name, policy: { ...policy, ...changes }, messages: MESSAGES, removeKey: true });
  const idle = await guestbook("guestbook");
  const cooling = await guestbook("cooling");
  const ready = await guestbook("ready");
  const council = await guestbook("council", {
    owners: [owner, second, third],
    threshold: 2,
    rejectionsNeeded: 2,
  });
  const archive = await guestbook("archive", { cooldownMs: 2 * DAY_MS });
  const daoOwned = await guestbook("dao-owned", { owners: [dao] });
  const flawed = await deployGuestbook(driver, { name: "flawed", policy, removeKey: true });
  for (const [at, guest] of [auditor, third, second].entries())
    await driver.mustCall(guest, flawed, "add_message", { text: MESSAGES[at] });
  const daoCounter = await deployOwnedCounter(driver, dao, "dao-counter");
  const v2 = await loadExample("guestbook-v2");

  await propose(driver, maintainer, archive, v2, { memo: UPGRADE.memo });
  await wait(1);
  await vote(driver, owner, archive, "reject", "The rehearsal fails: this release needs its migrate call.");
  await propose(driver, maintainer, archive, v2, UPGRADE);
  await wait(3);
  await vote(driver, owner, archive, "accept");
  await wait(8);
  const stricter = completePolicy({ ...policy, owners: [owner, second] });
  await govern(driver, owner, archive, () => ({
    kind: "propose-policy",
    policy: stricter,
    memo: "A second owner, and a week to review.",
  }));
  await wait(3);
  await govern(driver, owner, archive, ({ policyChange }) => ({
    kind: "accept-policy",
    change: open(policyChange),
  }));
  await wait(7);

  for (const contract of [ready, council, daoOwned]) await propose(driver, maintainer, contract, v2, UPGRADE);
  await propose(driver, maintainer, flawed, await loadExample("guestbook-v2-flawed"), {
    ...UPGRADE,
    memo: "Release 2.0.0. Its migration runs without an error.",
  });
  await wait(6);
  await vote(driver, second, council, "approve");
  await propose(driver, maintainer, cooling, v2, UPGRADE);
  const counter = await stageCounter(driver, maintainer, owner);
  await wait(2);
  await askDao(driver, dao, daoOwned, second);
  const blob = { code: await loadExample("owned-counter-v2"), memo: "Release 2 of the counter." };
  await voteFor(
    driver,
    second,
    dao,
    await proposeBlob(driver, second, { dao, contract: daoCounter, ...blob }),
  );

  const listed = (contract: Signer, label: string): ListedContract => ({
    accountId: contract.accountId,
    label,
    interface: "airlock",
  });
  return {
    accounts: [maintainer, owner, second, third, auditor],
    contracts: [
      listed(idle, "Guest book"),
      listed(cooling, "Guest book in its cooldown"),
      listed(ready, "Guest book ready to upgrade"),
      listed(council, "Guest book with three owners"),
      listed(archive, "Guest book with a past"),
      { ...listed(daoOwned, "Guest book owned by a DAO"), dao: dao.accountId },
      { ...listed(counter, "Counter"), interface: "near-plugins" },
      listed(flawed, "Guest book with a harmful proposal"),
      {
        accountId: daoCounter.accountId,
        label: "Counter that a DAO upgrades from a blob",
        dao: dao.accountId,
      },
    ],
  };
}

/** A contract of another interface, with code staged. It keeps its full-access key, for the review to warn of. */
async function stageCounter(driver: Driver, stager: Signer, deployer: Signer): Promise<Signer> {
  const counter = await driver.createAccount("counter");
  const args = {
    roles: { CodeStager: [stager.accountId], CodeDeployer: [deployer.accountId] },
    delay: DAY_MS,
  };
  await driver.deploy(counter, await loadExample("plugins-counter-v1"), { method: "init", args });
  await propose(driver, stager, counter, await loadExample("plugins-counter-v2"));
  return counter;
}

/** One member asks the DAO to accept the open proposal, and casts the first vote. */
async function askDao(driver: Driver, dao: Signer, contract: Signer, member: Signer): Promise<void> {
  const summary = await readSummary(readerOf(driver), contract.accountId, { viewer: dao.accountId });
  const accept = planIntent(summary, { kind: "accept", proposal: open(summary.proposal) }, dao.accountId);
  const before = await readDao(driver.client, dao.accountId);
  succeeded(
    await driver.send(member, dao, planDaoProposal(before, accept, member.accountId).transaction.actions),
  );
  await voteFor(driver, member, dao, before.nextId);
}
