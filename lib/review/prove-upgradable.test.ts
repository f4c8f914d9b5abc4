import { afterAll, beforeAll, expect, test } from "vitest";
import { readContract } from "@/lib/governance/read-contract";
import { createReader } from "@/lib/governance/reader";
import { deployGuestbook } from "@/localnet/demo/guestbook";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { deployGoverned } from "@/test/interfaces";
import { proveUpgradable } from "./prove-upgradable";

let chain: TestChain;
let owner: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  owner = await chain.createAccount("owner");
});
afterAll(() => chain.stop());

async function prove({ accountId }: { accountId: string }) {
  const reader = createReader(chain.client);
  return proveUpgradable(reader, await readContract(reader, accountId));
}

test("a contract whose owners exist is proven", async () => {
  const book = await deployGuestbook(chain, {
    policy: { maintainers: [owner], owners: ["typo.near", owner] },
  });
  expect(await prove(book)).toEqual({
    status: "proven",
    proposerId: owner.accountId,
    accepterIds: [owner.accountId],
  });
});

test("one that needs an owner who does not exist, or its own keys, is not", async () => {
  const self = `alone.${chain.root.accountId}`;
  const policy = { maintainers: [owner], owners: [owner, self, "typo.near"], threshold: 2 };
  const proof = await prove(await deployGuestbook(chain, { name: "alone", policy }));
  expect(proof.status).not.toBe("proven");
  expect(proof).toMatchObject({
    reason: expect.stringMatching(/takes 2 of its owners.*no keys.*typo.near does not exist/),
  });
});

test("nor is one without an upgrade interface", async () => {
  const account = await deployGoverned(chain, "watch-only", { maintainer: "", owner: "" });
  expect(await prove(account)).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("no upgrade interface"),
  });
});
