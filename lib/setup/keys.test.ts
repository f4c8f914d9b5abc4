import { afterAll, expect, it } from "vitest";
import { createClient } from "@/lib/near/client";
import { generateKey, signTransaction, toNearActions } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { readerOf } from "@/localnet/demo/govern";
import { startChain } from "@/test/chain";
import { startFaultProxy } from "@/test/fault-proxy";
import { carryOut } from "@/test/interfaces";
import { addManyKeys, madeUpKey, patchKeys } from "@/test/many-keys";
import { whyKept } from "./key-removal";
import { parsePublicKey, readPayerKeys } from "./payer-keys";
import { planAbandon, planRemoveKeys } from "./plans";
import { readProgress } from "./progress";

const chain = await startChain();
const proxy = await startFaultProxy(chain.rpcUrl);
const client = createClient({ rpcUrls: [proxy.url] });
afterAll(() => Promise.all([proxy.stop(), chain.stop()]));

const sign = (signer, plan) => carryOut(chain, readerOf(chain), signer, plan);
const gasKey = (balance) => ({ GasKeyFullAccess: { balance: `${balance}`, num_nonces: 1 } });
const HASHED = madeUpKey("post-quantum", "ml-dsa-65-hash");

it("reads a parent with 12,000 keys in a few requests, and takes only the payer's own key from it", async () => {
  const parent = await chain.createAccount("crowded");
  const childId = `app.${parent.accountId}`;
  const stranger = generateKey().publicKey;
  await chain.send(parent, childId, [
    { type: "createAccount" },
    { type: "transfer", amount: ONE_NEAR },
    ...[parent.key.publicKey, stranger].map((publicKey) => ({
      type: "addKey",
      publicKey,
      permission: "full",
    })),
  ]);
  await addManyKeys(chain, parent.accountId, 12_000);

  const progress = await readProgress(client, childId);
  expect(progress).toMatchObject({ sharedKeys: [parent.key.publicKey], ownKeys: [stranger] });
  const ofParent = () =>
    proxy.requests.splice(0).flatMap((each) => (each.accountId === parent.accountId ? each.name : []));
  expect(ofParent()).toEqual(["view_account", "view_access_key", "view_access_key"]);
  expect(await readProgress(client, childId, { previous: progress })).toMatchObject({ ownKeys: [stranger] });
  expect(ofParent()).toEqual(["view_account"]);

  const payerKeys = (ownKey) => readPayerKeys(client, parent.accountId, ownKey);
  expect(await payerKeys(parent.key.publicKey)).toMatchObject({
    keys: [parent.key.publicKey],
    tooMany: true,
  });
  expect(ofParent().length).toBeLessThanOrEqual(4);
  for (const unfit of [null, stranger, madeUpKey("1")]) expect((await payerKeys(unfit)).keys).toEqual([]);
});

it("neither copies nor tries to delete a key that is listed by its hash, and says that it stays", async () => {
  const account = await chain.createAccount("quantum");
  const { accountId } = account;
  await patchKeys(chain, accountId, [[HASHED, "FullAccess"]]);
  expect(await readPayerKeys(client, accountId, null)).toEqual({
    keys: [account.key.publicKey],
    tooMany: false,
    unnamed: 1,
  });
  const plan = planRemoveKeys(accountId, (await readProgress(client, accountId)).fullKeys);
  expect(plan.effect).toMatch(/1 will be left/);
  expect(await sign(account, plan)).toMatch(/has 1 more with full access/);
  expect(() => toNearActions([{ type: "deleteKey", publicKey: HASHED }])).toThrow(
    expect.objectContaining({ code: "UNSUPPORTED_KEY" }),
  );
});

it("announces what deleting a gas key burns, and leaves one that holds too much", async () => {
  const account = await chain.createAccount("fuelled");
  const { accountId } = account;
  const [small, large] = [generateKey(), generateKey()];
  await patchKeys(chain, accountId, [
    [small.publicKey, gasKey(ONE_NEAR / 2n)],
    [large.publicKey, gasKey(3n * ONE_NEAR)],
  ]);
  const { fullKeys, gasBalances } = await readProgress(client, accountId);
  expect(whyKept(large.publicKey, gasBalances[large.publicKey])).toMatch(/holds 3 NEAR.*Withdraw/);
  expect(planAbandon(accountId, chain.root.accountId, gasBalances).effect).toMatch(/3.5 NEAR .* is burnt/);
  const deletion = [{ type: "deleteKey", publicKey: large.publicKey }];
  expect((await chain.send(account, account, deletion)).failure).toMatch(/holds 3 NEAR, too much to burn/);
  await expect(
    signTransaction(client, { signerId: accountId, receiverId: accountId, actions: deletion }, small),
  ).rejects.toThrow(/is a gas key/);

  const plan = planRemoveKeys(accountId, fullKeys, gasBalances);
  expect(plan.effect).toMatch(/1 will be left.* 0.5 NEAR .* is burnt/);
  await sign(account, plan);
  expect((await readProgress(client, accountId)).fullKeys).toEqual([large.publicKey]);
});

it("takes a pasted public key, and never quotes a private one", () => {
  const { publicKey, secretKey } = generateKey();
  expect(parsePublicKey(` "${publicKey}"\n`)).toBe(publicKey);
  for (const text of [secretKey, HASHED, publicKey.slice(0, -3), "twelve words"])
    expect(() => parsePublicKey(text)).toThrow(/^That is not a public key.$/);
});
