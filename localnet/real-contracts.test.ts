import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { viewAccount } from "@/lib/near/read";
import { ONE_NEAR } from "@/lib/near/units";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { listMethods } from "@/lib/wasm/methods";
import { ON_REAL_NODE, startChain, type TestChain } from "@/test/chain";

// Other people's contracts, which are not in this repository: docs/local-chain.md lists them.
const folder = process.env.AIRLOCK_REAL_CONTRACTS ?? "";
const load = (name) => new Uint8Array(readFileSync(join(folder, `${name}.wasm`)));

describe.skipIf(!folder)("published contracts", () => {
  let chain: TestChain;
  beforeAll(async () => {
    chain = await startChain();
  });
  afterAll(() => chain.stop());

  async function deploy(name, init) {
    const account = await chain.createAccount(name);
    await chain.deploy(account, load(name), init);
    return account;
  }

  it("all link, and every method returns or stops as its code says", () => {
    const names = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
    expect(names).not.toEqual([]);
    for (const name of names) {
      const code = load(name.slice(0, -".wasm".length));
      const runtime = standaloneRuntime(code);
      for (const method of listMethods(code)) {
        const { failure } = runView(runtime, { accountId: runtime.accountId, method });
        expect(failure?.debug ?? "returned", `${name} ${method}`).toMatch(
          /^returned$|GuestPanic|ProhibitedInView|Unreachable/,
        );
      }
    }
  });

  it("a contract of stock near-sdk-js keeps its greeting", async () => {
    const hello = await deploy("js-hello-near");
    await chain.mustCall(chain.root, hello, "set_greeting", { greeting: "Hej" });
    expect(await chain.view(hello, "get_greeting")).toBe("Hej");
  });

  it("wrapped NEAR wraps, refunds a transfer whose call fails, and unwraps", async () => {
    const token = await deploy("w-near", { method: "new" });
    const [alice, bob] = [await chain.createAccount("alice"), await chain.createAccount("bob")];
    for (const holder of [alice, bob])
      await chain.mustCall(holder, token, "near_deposit", {}, { deposit: 5n * ONE_NEAR });
    const held = () => chain.view(token, "ft_balance_of", { account_id: alice.accountId });
    const before = await held();
    const args = { receiver_id: bob.accountId, amount: "1000", msg: "" };
    expect((await chain.call(alice, token, "ft_transfer_call", args, { deposit: 1n })).failure).toMatch(
      /has no contract/,
    );
    expect(await held()).toBe(before);
    await chain.mustCall(alice, token, "near_withdraw", { amount: before }, { deposit: 1n });
    expect((await viewAccount(chain.client, alice.accountId)).balance).toBeGreaterThan(99n * ONE_NEAR);
  });

  // On a node, a stake that is large enough to be taken would make a validator that produces no blocks.
  it.skipIf(ON_REAL_NODE).each(["staking-pool-2020", "staking-pool-2021"])(
    "%s stakes a deposit",
    async (name) => {
      const { accountId, key } = chain.root;
      const args = {
        owner_id: accountId,
        stake_public_key: key.publicKey,
        reward_fee_fraction: { numerator: 1, denominator: 10 },
      };
      const pool = await deploy(name, { method: "new", args, gas: 100n * 10n ** 12n });
      const before = (await viewAccount(chain.client, pool.accountId)).locked;
      await chain.mustCall(chain.root, pool, "deposit_and_stake", {}, { deposit: 10n * ONE_NEAR });
      expect((await viewAccount(chain.client, pool.accountId)).locked - before).toBe(10n * ONE_NEAR);
    },
  );

  it("a binary over the transaction limit is refused", async () => {
    await expect(deploy("oversize-sweat-coin")).rejects.toThrow(/too large \(HTTP 413\)/);
  });
});
