import { transactionSize } from "@/lib/near/cost";
import type { Transaction } from "@/lib/near/types";
import { formatBytes } from "@/lib/near/units";

/** In base64 and escaped, this still fits the 8 kB that web servers commonly allow a request line. */
const MAX_URL_TRANSACTION_BYTES = 4000;

/** By wallet-selector's id. */
export const WALLET_NAMES = {
  "meteor-wallet": "Meteor",
  ledger: "Ledger",
  nightly: "Nightly",
  "my-near-wallet": "MyNearWallet",
};
export type WalletId = keyof typeof WALLET_NAMES;

/** The wallet of whoever is signed in, read without loading wallet-selector. In doubt, the one that carries least. */
export function selectedWallet(): WalletId {
  try {
    const id = JSON.parse(localStorage.getItem("near-wallet-selector:selectedWalletId") ?? "null");
    if (Object.hasOwn(WALLET_NAMES, id)) return id;
  } catch {
    // Storage that is blocked or damaged names no wallet.
  }
  return "my-near-wallet";
}

/** Why this wallet cannot take the transaction as it is, with the way out; null if it can. All take any bytes. */
export function carryObjection(wallet: WalletId, transaction: Transaction): string | null {
  const size = transactionSize(transaction);
  if (wallet !== "my-near-wallet" || size <= MAX_URL_TRANSACTION_BYTES) return null;
  return `This transaction is ${formatBytes(size)}, and your wallet carries at most ${formatBytes(MAX_URL_TRANSACTION_BYTES)}, in a web address. Sign it from a terminal, or on mainnet and testnet with Meteor, Nightly or a Ledger.`;
}
