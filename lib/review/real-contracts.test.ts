import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ONE_NEAR } from "@/lib/near/units";
import { propose } from "@/localnet/demo/govern";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { deployEth2Client, REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { expectRealAccept, findingsAt, initCall, rehearsalOf, review } from "@/test/review";
import { describeBinary } from "./describe-binary";

describe.skipIf(!REAL_CONTRACTS)("reviews of real binaries, from AIRLOCK_REAL_CONTRACTS", () => {
  let chain: TestChain, stager: TestAccount, deployer: TestAccount;

  beforeAll(async () => {
    chain = await startChain();
    stager = await chain.createAccount("stager");
    deployer = await chain.createAccount("deployer");
  });
  afterAll(() => chain.stop());

  const eth2Client = (name: string) =>
    deployEth2Client(chain, name, { stagerId: stager.accountId, deployerId: deployer.accountId });
  const viewChanges = (result) =>
    Object.fromEntries(rehearsalOf(result, "succeeded").views.map(({ method, change }) => [method, change]));

  test("the counter's upgrade keeps its count and goes as rehearsed", async () => {
    const counter = await chain.createAccount("counter");
    await chain.deploy(counter, await readRealContract("plugins-2022-counter-v1"), {
      method: "new",
      args: {},
    });
    await chain.mustCall(counter, counter, "owner_set", { owner: deployer.accountId });
    await chain.mustCall(stager, counter, "inc1");
    const code = await readRealContract("plugins-2022-counter-v2");
    const draft = await review(chain, counter, { code });
    await propose(chain, deployer, counter, code);
    const pending = await review(chain, counter);

    expect(pending.changes?.comparison).toMatchObject({ methodsAdded: ["inc2"], methodsRemoved: ["inc1"] });
    expect(viewChanges(pending)).toMatchObject({ get_counter: "same" });
    expect(findingsAt(pending, "pass")).toContain("upgradable-again");
    await expectRealAccept(chain, deployer, counter, [pending, draft]);
  });

  test.each([
    ["eth2-client-plugins-0.1", "eth2-client-plugins-0.4.1"],
    ["eth2-client-plugins-0.4.1", "eth2-client-plugins-0.1"],
  ])("%s to %s goes as rehearsed, with a call that fails and with one that works", async (from, to) => {
    const client = await eth2Client(from);
    await propose(chain, stager, client, await readRealContract(to));
    const bad = initCall("update_trusted_signer", { trusted_signer: 1 }, 20);
    const failing = await review(chain, client, { initCall: bad });
    expect(rehearsalOf(failing, "failed").failure).toMatch(/Failed to deserialize input/);
    await expectRealAccept(chain, deployer, client, [failing], bad);

    const good = initCall("update_trusted_signer", { trusted_signer: "a.near" }, 20);
    const working = await review(chain, client, { initCall: good });
    expect(findingsAt(working, "blocker")).toEqual([]);
    expect(findingsAt(working, "pass")).toContain("upgradable-again");
    expect(viewChanges(working)).toMatchObject({ get_trusted_signer: "changed" });
    await expectRealAccept(chain, deployer, client, [working], good);
  });

  test("another project's near-plugins contract deploys over it, and is blocked as a lock-out", async () => {
    const code = await readRealContract("plugins-2022-counter-v1");
    const result = await review(chain, await eth2Client("eth2-client-plugins-0.1"), { code });
    expect(rehearsalOf(result, "succeeded").proof.status).toBe("failed");
    expect(findingsAt(result, "blocker")).toEqual(["upgradable-again"]);
  });

  test("a token keeps its balances under its own code, and loses its views under another's", async () => {
    const token = await chain.createAccount("wrap");
    const code = await readRealContract("w-near");
    await chain.deploy(token, code, { method: "new", args: {} });
    await chain.mustCall(stager, token, "near_deposit", {}, { deposit: ONE_NEAR });
    const views = [{ method: "ft_balance_of", args: JSON.stringify({ account_id: stager.accountId }) }];
    expect(viewChanges(await review(chain, token, { code, views }))).toMatchObject({
      ft_balance_of: "same",
      ft_total_supply: "same",
    });

    const wrong = await review(chain, token, { code: await readRealContract("oversize-sweat-coin"), views });
    expect(findingsAt(wrong, "blocker")).toEqual(["transaction-size"]);
    expect(viewChanges(wrong)).toMatchObject({ ft_balance_of: "broken" });
  });

  test.each(["sputnikdao2", "mpc-signer-3.13.0"])("%s gives its metadata and its ABI", async (name) => {
    const { metadata, abi, unreadable } = await describeBinary(await readRealContract(name));
    expect(unreadable).toEqual([]);
    expect(metadata?.link).toMatch(/^https:/);
    expect(abi?.functions.length).toBeGreaterThan(10);
  });
});
