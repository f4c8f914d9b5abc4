import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bytesEqual, utf8Encode } from "@/lib/near/bytes";
import { DAY_MS, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployDao } from "@/localnet/demo/dao";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { carryOut, proposing } from "@/test/interfaces";
import { deployEth2Client, REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { readStagedCode } from "./code";
import { checkDaoProposal } from "./dao/check";
import { planDaoProposal, planDaoVote } from "./dao/plan";
import { daoCandidates, detectDaos, readDao } from "./dao/read-dao";
import { readDaoProposal } from "./dao/read-proposals";
import { identifyCode } from "./identify";
import { planIntent } from "./plan";
import { readContract } from "./read-contract";
import { createReader, type Reader } from "./reader";
import { judge } from "./verdict";

// The DAO's own story also runs on the real sputnikdao2: see dao/dao.test.ts.
describe.skipIf(!REAL_CONTRACTS)("real binaries, from AIRLOCK_REAL_CONTRACTS", () => {
  let chain: TestChain, reader: Reader, stager: TestAccount, deployer: TestAccount;

  beforeAll(async () => {
    chain = await startChain();
    reader = createReader(chain.client);
    stager = await chain.createAccount("stager");
    deployer = await chain.createAccount("deployer");
  });
  afterAll(() => chain.stop());

  const read = (account, viewer = deployer) =>
    readContract(reader, account.accountId, { viewer: viewer.accountId });
  async function act(account, signer, intent) {
    const contract = await read(account, signer);
    return carryOut(
      chain,
      reader,
      signer,
      planIntent(contract, { proposal: contract.proposal, ...intent }, signer.accountId),
    );
  }
  const calling = (method, args = "{}") => ({ method, args: utf8Encode(args), gas: 20n * TGAS });

  test.each([
    ["plugins-2022-counter-v1", "near-plugins-0.0"],
    ["plugins-2022-counter-v2", "near-plugins-0.0"],
    ["eth2-client-plugins-0.1", "near-plugins-0.1"],
    ["eth2-client-plugins-0.4.1", "near-plugins-0.4"],
    ["mpc-signer-3.13.0", "watch-only"],
    ["sputnikdao2", "watch-only"],
    ["w-near", "watch-only"],
  ])("%s is detected as %s", async (name, adapter) => {
    expect(await identifyCode(await readRealContract(name))).toBe(adapter);
  });

  test("the MPC signer stays watch-only on chain, though it exports propose_update", async () => {
    const account = await chain.createAccount("mpc");
    const code = await readRealContract("mpc-signer-3.13.0");
    await chain.deploy(account, code);
    expect(await read(account)).toMatchObject({
      adapter: "watch-only",
      account: { checksum: await sha256Hex(code) },
    });
  });

  test("the counter is staged, cancelled and upgraded by its owner", async () => {
    const counter = await chain.createAccount("counter");
    await chain.deploy(counter, await readRealContract("plugins-2022-counter-v1"));
    await chain.mustCall(counter, counter, "new");
    await chain.mustCall(counter, counter, "owner_set", { owner: deployer.accountId });
    await chain.mustCall(stager, counter, "inc1");
    const next = await readRealContract("plugins-2022-counter-v2");
    expect((await read(counter, stager)).permissions).toEqual({ propose: false, accept: false });

    await act(counter, deployer, proposing(next));
    await act(counter, deployer, { kind: "reject", reason: "" });
    expect((await read(counter)).proposal).toBeNull();
    await act(counter, deployer, proposing(next));
    expect(bytesEqual(await readStagedCode(reader, await read(counter)), next)).toBe(true);
    await act(counter, deployer, { kind: "accept" });

    await chain.mustCall(stager, counter, "inc2");
    expect(await chain.view(counter, "get_counter")).toBe(3);
    expect(await read(counter)).toMatchObject({
      proposal: null,
      leftOver: { checksum: await sha256Hex(next) },
    });
  });

  test.each([
    ["eth2-client-plugins-0.1", "eth2-client-plugins-0.4.1", "near-plugins-0.4"],
    ["eth2-client-plugins-0.4.1", "eth2-client-plugins-0.1", "near-plugins-0.1"],
  ])("%s waits out its delay and becomes %s", async (from, to, adapter) => {
    const client = await deployEth2Client(chain, from, {
      stagerId: stager.accountId,
      deployerId: deployer.accountId,
    });
    const next = await readRealContract(to);
    await expect(act(client, deployer, proposing(next))).rejects.toThrow(/Insufficient permissions/);
    await act(client, stager, proposing(next));
    await act(client, stager, { kind: "reject", reason: "" });
    await act(client, stager, proposing(next));

    const staged = await read(client);
    expect(staged).toMatchObject({
      cooldownMs: DAY_MS,
      notes: [],
      proposal: { checksum: await sha256Hex(next) },
    });
    expect(staged.roles).toContainEqual({ name: "UpgradableCodeDeployer", holders: [deployer.accountId] });
    expect(bytesEqual(await readStagedCode(createReader(chain.client), staged), next)).toBe(true);
    expect(judge(staged, "accept", { actor: deployer.accountId, nowNs: staged.nowNs }).allowed).toBe(false);
    await expect(act(client, deployer, { kind: "accept" })).rejects.toThrow(/too early/);

    await chain.fastForward(DAY_MS / 1000);
    await expect(act(client, deployer, { kind: "accept", initCall: calling("missing") })).rejects.toThrow(
      /no such method/,
    );
    await act(client, deployer, {
      kind: "accept",
      initCall: calling("update_trusted_signer", '{"trusted_signer":"a.near"}'),
    });
    expect(await chain.view(client, "get_trusted_signer")).toBe("a.near");
    expect(await read(client)).toMatchObject({ adapter, proposal: null });
  });

  test("a staged change of the delay is told, until it is applied", async () => {
    const client = await deployEth2Client(chain, "eth2-client-plugins-0.4.1", {
      stagerId: stager.accountId,
      deployerId: deployer.accountId,
    });
    await chain.mustCall(client, client, "up_stage_update_staging_duration", {
      staging_duration: 60_000_000_000,
    });
    expect((await read(client)).notes).toEqual([expect.stringContaining("delay to 1 minute is staged")]);
    await chain.fastForward(DAY_MS / 1000);
    await chain.mustCall(client, client, "up_apply_update_staging_duration");
    expect(await read(client)).toMatchObject({ notes: [], cooldownMs: 60_000 });
  });

  test("sputnikdao2 deploys the eth2 client's staged code", async () => {
    const dao = await deployDao(chain, [deployer.accountId], { code: await readRealContract("sputnikdao2") });
    const client = await deployEth2Client(chain, "eth2-client-plugins-0.4.1", {
      stagerId: stager.accountId,
      deployerId: dao.accountId,
    });
    const next = await readRealContract("eth2-client-plugins-0.1");
    await act(client, stager, proposing(next));
    await chain.fastForward(DAY_MS / 1000);

    const contract = await read(client, dao);
    expect(await detectDaos(chain.client, daoCandidates(contract))).toEqual([dao.accountId]);
    const council = await readDao(chain.client, dao.accountId, { viewer: deployer.accountId });
    const accept = planIntent(
      contract,
      { kind: "accept", proposal: contract.proposal, initCall: calling("version") },
      dao.accountId,
    );
    await carryOut(chain, reader, deployer, planDaoProposal(council, accept, deployer.accountId));
    const proposal = await readDaoProposal(chain.client, council, 0);
    expect(checkDaoProposal(contract, proposal)).toMatchObject({
      outcome: "match",
      call: { initCall: calling("version") },
    });
    const vote = planDaoVote(council, contract, proposal, "approve", deployer.accountId);
    expect(await carryOut(chain, reader, deployer, vote)).toContain(
      `now runs the code ${await sha256Hex(next)}`,
    );
  });
});
