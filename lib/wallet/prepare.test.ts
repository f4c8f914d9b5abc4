import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { fromBase64, utf8Encode } from "@/lib/near/bytes";
import { generateKey } from "@/lib/near/sign";
import type { Action, NearClient, Transaction } from "@/lib/near/types";
import { decodeSignedTransaction, decodeUnsignedTransaction } from "@/localnet/chain/decode-transaction";
import { callAction } from "@/localnet/driver";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { signBytes } from "@/test/sign-bytes";
import { prepareWallet } from "./prepare";
import { carryObjection, type WalletId } from "./wallets";

// The real modules, with stand-ins for the two extensions. e2e/wallets.spec.ts has the windows and the device.

let chain: TestChain;
let account: TestAccount;
beforeAll(async () => {
  chain = await startChain();
  account = await chain.createAccount("signer");
  // Meteor's library logs every transaction.
  vi.spyOn(console, "log").mockImplementation(() => {});
});
afterAll(() => chain.stop());

const { publicKey } = generateKey();
const TEXTS = [
  '{"n":18446744073709551615}',
  '{ "b": 1.0, "1": "\\u00e9", "b": 2 }\n',
  "[1e400]",
  "1234",
  '"a"',
  "",
];
const ACTIONS: Action[] = [
  ...TEXTS.map((text) => callAction("m", utf8Encode(text), { deposit: 2n ** 100n + 1n })),
  callAction(
    "m",
    Uint8Array.from({ length: 100_000 }, (_, at) => at * 7),
  ),
  { type: "createAccount" },
  { type: "transfer", amount: 10n ** 24n + 1n },
  { type: "deploy", code: Uint8Array.of(0, 97, 115, 109, 255) },
  { type: "addKey", publicKey, permission: "full" },
  {
    type: "addKey",
    publicKey,
    permission: { receiverId: "a.near", methodNames: ["m"], allowance: 10n ** 24n + 1n },
  },
  { type: "deleteKey", publicKey },
];
const awkward = (): Transaction => ({
  signerId: account.accountId,
  receiverId: "app.near",
  actions: ACTIONS,
});

function signedIn(
  id: WalletId,
  extension: object,
  stored: Record<string, string> = {},
  client = chain.client,
) {
  const items: Record<string, string> = {
    "near-wallet-selector:selectedWalletId": JSON.stringify(id),
    "near-wallet-selector:contract": JSON.stringify({ contractId: "", methodNames: [] }),
    ...stored,
  };
  const localStorage = { getItem: (key: string) => items[key] ?? null };
  vi.stubGlobal("localStorage", localStorage);
  vi.stubGlobal("window", { localStorage, ...extension });
  const network = { key: "testnet", rpcUrls: [chain.rpcUrl], walletNetworkId: "testnet" as const };
  return prepareWallet(id, network, client, account.accountId);
}

test("Meteor is handed every action byte for byte, and no node is asked after the click", async () => {
  const { accountId, key } = account;
  let handed = "";
  let answer: (data: object) => void;
  const meteorCom = {
    addMessageDataListener(listener: typeof answer) {
      answer = listener;
    },
    sendMessageData({ uid, inputs }: { uid: string; inputs?: { transactions: string } }) {
      if (!inputs) return;
      handed = inputs.transactions;
      answer({
        uid,
        status: "closed_success",
        payload: { executionOutcomes: [{ transaction: { hash: "H" } }] },
      });
    },
  };
  const request = vi.fn<NearClient["request"]>(chain.client.request);
  const stored = {
    default_meteor_wallet_auth_key: JSON.stringify({ accountId, allKeys: [key.publicKey] }),
    [`_meteor_wallet${accountId}:testnet`]: generateKey().secretKey,
  };
  const wallet = await signedIn("meteor-wallet", { meteorCom }, stored, { request });
  expect(JSON.stringify(request.mock.calls)).not.toContain("view_access_key_list");
  request.mockClear();

  expect("send" in wallet && (await wallet.send(awkward(), new AbortController().signal))).toBe("H");
  expect(decodeUnsignedTransaction(fromBase64(handed))).toMatchObject({
    ...awkward(),
    publicKey: key.publicKey,
  });
  expect(request).not.toHaveBeenCalled();
});

async function signWithNightly(tamper: (bytes: Uint8Array) => Uint8Array) {
  const near = {
    account: { accountId: account.accountId, publicKey: account.key.publicKey },
    connect: async () => {},
    signTransaction: async (transaction: { encode(): Uint8Array }) => ({
      signature: { data: signBytes(account.key, tamper(transaction.encode())) },
    }),
  };
  const wallet = await signedIn("nightly", { nightly: { near } });
  if (!("sign" in wallet)) throw new Error("Nightly should leave the sending to the page.");
  return wallet.sign(awkward(), new AbortController().signal);
}

test("Nightly signs every action byte for byte", async () => {
  expect(decodeSignedTransaction((await signWithNightly((bytes) => bytes)).bytes)).toMatchObject(awkward());
});

test("a signature on any other bytes is refused", async () => {
  await expect(signWithNightly((bytes) => bytes.slice(1))).rejects.toMatchObject({ code: "WRONG_SIGNATURE" });
});

test("only a wallet that takes its request in a URL is limited in size", () => {
  expect(carryObjection("my-near-wallet", awkward())).toMatch(/at most 4 kB.*terminal/);
  expect(carryObjection("my-near-wallet", { ...awkward(), actions: ACTIONS.slice(0, 6) })).toBeNull();
  expect(carryObjection("ledger", awkward())).toBeNull();
});
