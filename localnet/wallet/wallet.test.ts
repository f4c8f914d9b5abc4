import { PublicKey } from "@near-js/crypto";
import { createTransaction } from "@near-js/transactions";
import { afterAll, beforeAll, expect, it } from "vitest";
import { toBase64 } from "@/lib/near/bytes";
import { viewAccessKey, viewAccount } from "@/lib/near/read";
import { followTransaction } from "@/lib/near/send";
import { generateKey, toNearActions } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { callAction } from "../driver";

const SITE = "http://localhost:1/page/";
const PAY = [{ type: "transfer", amount: ONE_NEAR }];
let chain: TestChain;
let alice: TestAccount;
let bob: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  alice = await chain.createAccount("alice");
  bob = await chain.createAccount("bob", { balance: 0n });
  chain.addToWallet(alice, "Owner");
});
afterAll(() => chain.stop());

const walletUrl = (path, parameters) => `${chain.walletUrl}${path}?${new URLSearchParams(parameters)}`;

function signUrl(signer, actions, callbackUrl = SITE) {
  const key = PublicKey.from(generateKey().publicKey);
  const transaction = createTransaction(
    signer.accountId,
    key,
    bob.accountId,
    0,
    toNearActions(actions),
    new Uint8Array(32),
  );
  return walletUrl("/sign", { transactions: toBase64(transaction.encode()), callbackUrl });
}

const show = async (url) => (await fetch(url)).text();
const post = (url, form, origin = chain.walletUrl) =>
  fetch(url, { method: "POST", headers: { origin }, body: new URLSearchParams(form) });

async function press(url, form) {
  const [, answer, origin] = /data-answer="(.*?)" data-origin="(.*?)"/.exec(
    await (await post(url, form)).text(),
  );
  expect(origin).toBe(new URL(SITE).origin);
  return JSON.parse(answer.replaceAll("&#34;", '"'));
}

it("signs in, and adds the key that a site asks for", async () => {
  const { publicKey } = generateKey();
  const url = walletUrl("/login/", {
    success_url: SITE,
    contract_id: bob.accountId,
    public_key: publicKey,
    methodNames: "vote",
  });
  expect(await press(url, { account: alice.accountId })).toMatchObject({
    status: "success",
    account_id: alice.accountId,
  });
  const { permission } = await viewAccessKey(chain.client, alice.accountId, publicKey);
  expect(permission).toEqual({ receiverId: bob.accountId, methodNames: ["vote"], allowance: ONE_NEAR / 4n });
});

it("sends only what its own Approve button approves, for accounts that it holds", async () => {
  expect(await press(signUrl(alice, PAY), { reject: "yes" })).toMatchObject({
    status: "failure",
    errorCode: "userRejected",
  });
  expect((await post(signUrl(alice, PAY), { approve: "yes" }, new URL(SITE).origin)).status).toBe(403);
  expect(await show(signUrl(chain.root, PAY))).not.toContain("Approve");
  expect((await press(signUrl(chain.root, PAY), { approve: "yes" })).errorMessage).toMatch(/has no key for/);
  expect((await viewAccount(chain.client, bob.accountId)).balance).toBe(0n);

  const { transactionHashes: hash } = await press(signUrl(alice, PAY), { approve: "yes" });
  expect((await followTransaction(chain.client, { hash, signerId: alice.accountId })).failure).toBeNull();
  expect((await viewAccount(chain.client, bob.accountId)).balance).toBe(ONE_NEAR);
});

it("names the hash of a transaction that ran and failed", async () => {
  const { status, errorMessage } = await press(signUrl(alice, [callAction("missing")]), { approve: "yes" });
  const [, hash] = /transaction hash: (\w+),/.exec(errorMessage);
  expect(status).toBe("failure");
  expect((await followTransaction(chain.client, { hash, signerId: alice.accountId })).failure).toMatch(
    /has no contract/,
  );
});

it("shows a request's text as text", async () => {
  const page = await show(signUrl(alice, [callAction("<b>", { memo: "<img src=x>\u202e" })]));
  expect(page).toContain("&#60;img src=x&#62;");
  expect(page).not.toMatch(/<img|<b>|\u202e/);
});

it.each([
  ["a contract-sized call", () => signUrl(alice, [callAction("propose", new Uint8Array(500_000))]), 414],
  [
    "a transaction that is not one",
    () => walletUrl("/sign", { transactions: "AAAA", callbackUrl: SITE }),
    400,
  ],
  ["a callback that is no web address", () => signUrl(alice, PAY, "javascript:void(0)"), 400],
])("refuses %s", async (_name, url, status) => {
  expect((await fetch(url())).status).toBe(status);
});
