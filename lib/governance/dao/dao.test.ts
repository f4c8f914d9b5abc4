import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { confirmPlan } from "@/lib/governance/confirm";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { createReader, type Reader } from "@/lib/governance/reader";
import { toBase64 } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { DAY_MS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { DAO_BOND, deployDao } from "@/localnet/demo/dao";
import { propose } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { buildRelease, carryOut, deployGoverned } from "@/test/interfaces";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { checkDaoProposal } from "./check";
import { planDaoProposal, planDaoVote } from "./plan";
import { daoCandidates, detectDaos, readDao } from "./read-dao";
import { readDaoProposal, readDaoProposals } from "./read-proposals";
import { isOpen, tally } from "./tally";
import { daoProposalWarnings, daoVoteWarnings, judgeDaoProposal, judgeDaoVote } from "./verdict";

describe("our stand-in DAO", () => story(false));
describe.skipIf(!REAL_CONTRACTS)("sputnikdao2, from AIRLOCK_REAL_CONTRACTS", () => story(true));

function story(real) {
  let chain: TestChain, reader: Reader, daoId: string;
  let maintainer: TestAccount, ann: TestAccount, bob: TestAccount, cat: TestAccount;

  beforeAll(async () => {
    chain = await startChain();
    reader = createReader(chain.client);
    [maintainer, ann, bob, cat] = await Promise.all(
      ["maintainer", "ann", "bob", "cat"].map((name) => chain.createAccount(name)),
    );
    const council = [ann, bob, cat].map((member) => member.accountId);
    ({ accountId: daoId } = await deployDao(
      chain,
      council,
      real ? { code: await readRealContract("sputnikdao2") } : {},
    ));
  });
  afterAll(() => chain.stop());

  /** A contract that the DAO owns, with release 2 proposed. */
  async function owned(adapter) {
    const governors = {
      maintainer: maintainer.accountId,
      owner: daoId,
      policy: { require_one_yocto: true },
    };
    const { accountId } = await deployGoverned(chain, adapter, governors);
    const code = await buildRelease(adapter, 2);
    await propose(chain, maintainer, accountId, code, adapter === "airlock" ? { initCall: MIGRATE } : {});
    return { accountId, checksum: await sha256Hex(code) };
  }

  async function look({ accountId }, member, id) {
    const dao = await readDao(chain.client, daoId, { viewer: member.accountId });
    const contract = await readContract(reader, accountId, { viewer: daoId });
    const proposal = id === undefined ? null : await readDaoProposal(chain.client, dao, id);
    return { dao, contract, proposal, about: (vote) => [dao, contract, proposal, vote, contract.nowNs] };
  }

  async function ask(target, member, intent) {
    const { dao, contract } = await look(target, member);
    expect(judgeDaoProposal(dao, contract, intent.kind, contract.nowNs)).toEqual({ allowed: true });
    const plan = planIntent(
      contract,
      {
        ...(intent.kind.endsWith("-policy")
          ? { change: contract.policyChange }
          : { proposal: contract.proposal }),
        ...intent,
      },
      daoId,
    );
    expect(await carryOut(chain, reader, member, planDaoProposal(dao, plan, member.accountId))).toContain(
      `#${dao.nextId}`,
    );
    return dao.nextId;
  }

  async function vote(target, member, id, choice) {
    const { dao, contract, proposal, about } = await look(target, member, id);
    expect(judgeDaoVote(...about(choice))).toEqual({ allowed: true });
    return carryOut(chain, reader, member, planDaoVote(dao, contract, proposal, choice, member.accountId));
  }

  async function addCall(receiver_id, actions, description = "Accept the upgrade") {
    const calls = actions.map(([method_name, args, deposit = "1", gas = "250000000000000"]) => ({
      method_name,
      args: toBase64(jsonBytes(args)),
      deposit,
      gas,
    }));
    const proposal = { description, kind: { FunctionCall: { receiver_id, actions: calls } } };
    const { value } = await chain.mustCall(ann, daoId, "add_proposal", { proposal }, { deposit: DAO_BOND });
    return Number(new TextDecoder().decode(value));
  }

  test.each(["airlock", "near-versionist", "near-plugins-0.5", "near-plugins-0.1"])(
    "accepts an upgrade of %s",
    async (adapter) => {
      const target = await owned(adapter);
      const id = await ask(target, ann, { kind: "accept" });
      expect(await vote(target, ann, id, "approve")).toMatch(/needs more votes/);
      await chain.fastForward(DAY_MS / 1000);

      const { dao, contract, proposal, about } = await look(target, bob, id);
      expect(await detectDaos(chain.client, daoCandidates(contract))).toEqual(
        adapter === "near-versionist" ? [] : [daoId],
      );
      expect((await readDaoProposals(chain.client, dao, contract)).proposals).toEqual([proposal]);
      const named = adapter !== "near-plugins-0.1";
      expect(checkDaoProposal(contract, proposal).outcome).toBe(named ? "match" : "unnamed");
      expect(daoVoteWarnings(...about("approve"))).toEqual(
        named ? [] : [expect.stringContaining("names no checksum")],
      );
      expect(tally(dao, proposal)).toMatchObject([{ role: "council", approve: 1n, needed: 2n, total: 3n }]);
      expect(tally(dao, proposal)[0].missing.toSorted()).toEqual([bob.accountId, cat.accountId]);
      expect(await vote(target, bob, id, "approve")).toContain(`now runs the code ${target.checksum}`);
    },
  );

  test("warns only the deciding voter during the cooldown; the call then fails, and a retry deploys", async () => {
    const target = await owned("airlock");
    const id = await ask(target, ann, { kind: "accept" });
    expect(daoVoteWarnings(...(await look(target, ann, id)).about("approve"))).toEqual([]);
    await vote(target, ann, id, "approve");
    expect(judgeDaoVote(...(await look(target, ann, id)).about("approve")).reason).toMatch(/already voted/);
    expect(daoVoteWarnings(...(await look(target, bob, id)).about("approve"))).toEqual([
      expect.stringMatching(/deciding vote.*during the cooldown/),
    ]);

    await expect(vote(target, bob, id, "approve")).rejects.toMatchObject({
      message: expect.stringContaining("ERR_TOO_EARLY"),
      hint: expect.stringContaining("Nothing was deployed"),
    });
    const { contract, proposal } = await look(target, cat, id);
    expect([proposal.status, isOpen(proposal, contract.nowNs)]).toEqual(["Failed", true]);
    await chain.fastForward(DAY_MS / 1000);
    expect(await vote(target, cat, id, "finalize")).toContain(`now runs the code ${target.checksum}`);
  });

  test("Approved is not taken for deployed", async () => {
    const target = await owned("airlock");
    const id = await addCall(target.accountId, [["approve_update", { checksum: target.checksum }]]);
    await vote(target, ann, id, "approve");
    const { dao, contract, proposal } = await look(target, bob, id);
    const plan = planDaoVote(dao, contract, proposal, "approve", bob.accountId);
    expect(await carryOut(chain, reader, bob, plan)).not.toContain("runs the code");
    const hoping = { ...plan.expectation, deploys: true, checksum: target.checksum };
    await expect(confirmPlan(reader, hoping, null, { timeoutMs: 0 })).rejects.toThrow(
      /is approved, but .* does not run/,
    );
  });

  test("rejects an upgrade, and votes a proposal down", async () => {
    const target = await owned("airlock");
    const accept = await ask(target, ann, { kind: "accept" });
    await vote(target, bob, accept, "reject");
    expect(await vote(target, cat, accept, "reject")).toMatch(/is rejected/);
    const reject = await ask(target, bob, { kind: "reject", reason: "Not audited" });
    await vote(target, bob, reject, "approve");
    await vote(target, cat, reject, "approve");
    expect(await chain.view(target.accountId, "get_update_history")).toMatchObject([
      { status: "rejected", closed_by: daoId, reason: "Not audited" },
    ]);
  });

  test("changes the policy of a contract that it owns", async () => {
    const target = await owned("airlock");
    const policy = { ...(await look(target, ann)).contract.policy, cooldownMs: 2 * DAY_MS };
    for (const intent of [{ kind: "propose-policy", policy, memo: "" }, { kind: "accept-policy" }]) {
      const id = await ask(target, ann, intent);
      await chain.fastForward(DAY_MS / 1000);
      for (const member of [ann, bob]) await vote(target, member, id, "approve");
    }
    expect((await look(target, ann)).contract.policy).toEqual(policy);
  });

  test("lets a member vote against, but not for, what does not match or cannot be reviewed", async () => {
    const target = await owned("airlock");
    const good = ["accept_update", { checksum: target.checksum }];
    const cases = [
      [[["accept_update", { checksum: "ab".repeat(32) }]], /checksum is not that of the pending/],
      [[["accept_update", { checksum: target.checksum, proposal_id: 7 }]], /#7, but #0/],
      [[[...good, "1", "1000000000000"]], /takes no less than/],
      [[["accept_update", { checksum: 5 }]], /malformed/],
      [[[...good, `${DAO_BOND}`]], /sends 0.1 NEAR/],
      [[good, ["add_message", { text: "hi" }]], /makes 2 calls/],
    ];
    for (const [actions, reason] of cases) {
      const { about } = await look(target, bob, await addCall(target.accountId, actions));
      expect(judgeDaoVote(...about("approve")).reason).toMatch(reason);
      expect(judgeDaoVote(...about("reject"))).toEqual({ allowed: true });
    }
  });

  test("keeps outsiders out, and knows an expired proposal that still reads InProgress", async () => {
    const target = await owned("airlock");
    const id = await ask(target, ann, { kind: "accept" });
    const outside = await look(target, maintainer, id);
    expect(judgeDaoProposal(outside.dao, outside.contract, "accept", 0n).reason).toMatch(
      /may not add proposals/,
    );
    const warnings = (dao) => daoProposalWarnings(dao, outside.contract, "accept", outside.contract.nowNs);
    expect(warnings(outside.dao)).toEqual([]);
    expect(warnings({ ...outside.dao, periodNs: 3600n * 10n ** 9n })).toEqual([
      expect.stringContaining("expire after 1 hour"),
    ]);
    expect(judgeDaoVote(...outside.about("approve")).reason).toMatch(/may not vote/);

    await chain.fastForward((8 * DAY_MS) / 1000);
    const { contract, proposal, about } = await look(target, ann, id);
    expect([proposal.status, isOpen(proposal, contract.nowNs)]).toEqual(["InProgress", false]);
    expect(judgeDaoVote(...about("approve")).reason).toMatch(/period is over/);
    await expect(readDao(chain.client, target.accountId)).rejects.toMatchObject({ code: "NOT_A_DAO" });
  });
}
