import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bytesEqual, utf8Encode } from "@/lib/near/bytes";
import { DAY_MS, NS_PER_MS, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { buildRelease, carryOut, deployGoverned, proposing } from "@/test/interfaces";
import { ADAPTERS, describeAdapter } from "./adapters";
import { readStagedCode } from "./code";
import { identifyCode } from "./identify";
import { planIntent } from "./plan";
import { readContract } from "./read-contract";
import { createReader, type Reader } from "./reader";
import { candidateSigners } from "./signers";
import { judge } from "./verdict";

let chain: TestChain, reader: Reader, maintainer: TestAccount, owner: TestAccount, stranger: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  reader = createReader(chain.client);
  maintainer = await chain.createAccount("maintainer");
  owner = await chain.createAccount("owner");
  stranger = await chain.createAccount("stranger");
});
afterAll(() => chain.stop());

const migration = (args = "{}") => ({ method: "migrate", args: utf8Encode(args), gas: 30n * TGAS });

/** What an interface cannot do is no test of it, rather than a skipped one. */
const testWhere = (applies) => (applies ? test : () => {});

// Every adapter that can propose is played through the same story, so a new one is tested by being listed.
describe.each(ADAPTERS.filter((adapter) => adapter.capabilities.propose).map(({ id }) => id))("%s", (id) => {
  const { capabilities: can, methods } = describeAdapter(id);
  const hasCooldown = id !== "near-plugins-0.0";
  let contractId: string, stager: TestAccount, next: Uint8Array, checksum: string;

  const read = (viewer = owner) => readContract(reader, contractId, { viewer: viewer.accountId });
  async function act(signer, intent) {
    const contract = await read(signer);
    const plan = planIntent(
      contract,
      { proposal: contract.proposal ?? contract.leftOver, ...intent },
      signer.accountId,
    );
    return carryOut(chain, reader, signer, plan);
  }
  const propose = (initCall) =>
    act(stager, proposing(next, can.initCall === "at-proposal" ? { initCall } : {}));
  const accept = (initCall) =>
    act(owner, { kind: "accept", initCall: can.initCall === "at-deploy" ? initCall : null });

  beforeAll(async () => {
    stager = hasCooldown ? maintainer : owner;
    ({ accountId: contractId } = await deployGoverned(chain, id, {
      maintainer: maintainer.accountId,
      owner: owner.accountId,
    }));
    next = await buildRelease(id, 2);
    checksum = await sha256Hex(next);
  });

  test("is detected from its code, and starts with nothing pending", async () => {
    expect(await identifyCode(next)).toBe(id);
    expect(await read()).toMatchObject({ adapter: id, proposal: null, leftOver: null });
    expect(judge(await read(), "accept", { actor: owner.accountId, nowNs: 0n })).toEqual({
      allowed: false,
      reason: "No upgrade is proposed.",
    });
  });

  test("refuses a stranger's proposal, and says so beforehand only where it can know", async () => {
    const contract = await read(stranger);
    expect(judge(contract, "propose", { actor: stranger.accountId, nowNs: contract.nowNs }).allowed).toBe(
      !can.permissions,
    );
    await expect(act(stranger, proposing(next))).rejects.toMatchObject({ code: "TRANSACTION_FAILED" });
  });

  test("stages code and reads it back", async () => {
    expect(await propose(migration())).toContain(checksum);
    const contract = await read();
    expect(contract.proposal.checksum).toBe(checksum);
    expect(contract.proposal.proposer).toBe(can.proposerName ? maintainer.accountId : null);
    expect(contract.proposal.initCall).toEqual(can.initCall === "at-proposal" ? migration() : null);
    expect(contract.cooldownMs).toBe(hasCooldown ? DAY_MS : 0);
    const staged = await readStagedCode(createReader(chain.client), contract);
    expect(staged !== null && bytesEqual(staged, next)).toBe(can.stagedCode);
    if (contract.roles.length > 0) {
      expect(candidateSigners(contract, "accept")[0]).toBe(owner.accountId);
      expect(candidateSigners(contract, "propose")[0]).toBe(stager.accountId);
    }
  });

  testWhere(hasCooldown)("agrees with the contract that it is too early", async () => {
    const contract = await read();
    expect(Number((contract.proposal.readyAtNs - contract.nowNs) / NS_PER_MS) / DAY_MS).toBeCloseTo(1, 1);
    expect(judge(contract, "accept", { actor: owner.accountId, nowNs: contract.nowNs }).reason).toMatch(
      /cooldown has not ended/,
    );
    await expect(accept(migration())).rejects.toMatchObject({
      message: expect.stringMatching(/early|cooldown/i),
    });
  });

  test("rejects or cancels, which frees the storage", async () => {
    const before = (await read()).account.storageBytes;
    await act(can.reject === "cancel" ? stager : owner, { kind: "reject", reason: "" });
    const contract = await read();
    expect(contract.proposal).toBeNull();
    expect(before - contract.account.storageBytes).toBeGreaterThan(next.length - 2000);
  });

  testWhere(can.initCall !== "none")(
    "reports a failed migration, and that nothing was deployed",
    async () => {
      const failing = id === "airlock" ? { ...migration(), method: "missing" } : migration('{"fail":true}');
      await propose(failing);
      await chain.fastForward(DAY_MS / 1000);
      await expect(accept(failing)).rejects.toMatchObject({
        code: "TRANSACTION_FAILED",
        message: id === "airlock" ? "The contract has no such method." : "The migration failed",
        hint: expect.stringContaining("Nothing was deployed"),
      });
    },
  );

  test("deploys with the migration, and shows nothing as pending afterwards", async () => {
    await propose(migration());
    await chain.fastForward(DAY_MS / 1000);
    const ready = await read();
    expect(judge(ready, "accept", { actor: owner.accountId, nowNs: ready.nowNs })).toEqual({ allowed: true });
    expect(await accept(migration())).toBe(`${contractId} now runs the code ${checksum}.`);

    const contract = await read();
    expect(contract).toMatchObject({ adapter: id, proposal: null, account: { checksum } });
    expect(contract.leftOver?.checksum).toBe(can.reject === "cancel" ? checksum : undefined);
    if (id !== "airlock") {
      const migrated_by = can.initCall === "none" ? null : 2;
      expect(await chain.view(contractId, "get_counter")).toEqual({ count: 0, release: 2, migrated_by });
    }
  });

  testWhere(can.reject === "cancel")("clears the code that stayed staged", async () => {
    await act(stager, { kind: "reject", reason: "" });
    expect((await read()).leftOver).toBeNull();
  });

  test("decodes its own accept, and calls only methods that it lists", async () => {
    const proposal = { checksum, id: can.history ? 4 : null, initCall: null, acceptGas: null };
    const initCall = can.initCall === "at-deploy" ? migration('{"a":1}') : null;
    const adapter = ADAPTERS.find((one) => one.id === id);
    const { method, args } = adapter.encode(await read(), { kind: "accept", proposal, initCall });
    expect(methods).toContain(method);
    expect(adapter.decode(method, args)).toEqual({
      kind: "accept",
      checksum: can.acceptNamesChecksum ? checksum : null,
      proposalId: proposal.id,
      initCall,
    });
  });
});

describe("anything else", () => {
  test("is watch-only: a plain contract, bytes that are no module, and an account without code", async () => {
    const plain = await deployGoverned(chain, "watch-only", {});
    const garbage = await chain.createAccount("garbage");
    await chain.deploy(garbage, utf8Encode("not a module"));
    for (const { accountId } of [plain, garbage, stranger]) {
      const contract = await readContract(reader, accountId);
      expect(contract).toMatchObject({ adapter: "watch-only", proposal: null });
      expect(judge(contract, "propose", { actor: owner.accountId, nowNs: 0n }).reason).toMatch(/watch-only/);
      expect(() => planIntent(contract, proposing(new Uint8Array(8)), owner.accountId)).toThrow(
        /does not support/,
      );
    }
  });

  test("what an interface lacks is refused rather than left out of the call", async () => {
    const { accountId } = await deployGoverned(chain, "near-plugins-0.5", {
      maintainer: "a.near",
      owner: "b.near",
    });
    const contract = await readContract(reader, accountId);
    const code = new Uint8Array(8);
    expect(() => planIntent(contract, proposing(code, { memo: "why" }), "a.near")).toThrow(/a memo/);
    expect(() => planIntent(contract, proposing(code, { initCall: migration() }), "a.near")).toThrow(
      /an init call/,
    );
    expect(describeAdapter(contract.adapter).gaps.join(" ")).toMatch(
      /no history.*who proposed.*who may sign.*nor the delay/,
    );
    expect(describeAdapter("airlock").gaps).toEqual([]);
  });
});
