import { transactionSize } from "@/lib/near/cost";
import { field } from "@/lib/near/field";
import type { Transaction } from "@/lib/near/types";
import { formatBytes } from "@/lib/near/units";

/** In base64 and escaped, this still fits the 8 kB that web servers commonly allow a request line. */
const MAX_URL_TRANSACTION_BYTES = 4000;

/** By wallet-selector's ids, in the order in which they are offered. */
export const PUBLIC_WALLETS = ["meteor-wallet", "ledger", "nightly", "my-near-wallet"] as const;
export type WalletId = (typeof PUBLIC_WALLETS)[number];

/** What wallet-selector has stored, read without loading it. */
function stored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`near-wallet-selector:${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** The wallet of whoever is signed in. In doubt, the one that carries least. */
export function selectedWallet(): WalletId {
  const selected = stored("selectedWalletId");
  return PUBLIC_WALLETS.find((id) => id === selected) ?? "my-near-wallet";
}

/** Where on the Ledger this account's key is, if it signed in with one. */
export function ledgerPath(accountId: string): string | undefined {
  const account = [stored("ledger:accounts")].flat().find((entry) => field(entry, "accountId") === accountId);
  const path = field(account, "derivationPath");
  return typeof path === "string" ? path : undefined;
}

/** Why this wallet cannot take the transaction as it is, with the way out; null if it can. All take any bytes. */
export function carryObjection(wallet: WalletId, transaction: Transaction): string | null {
  const size = transactionSize(transaction);
  if (wallet !== "my-near-wallet" || size <= MAX_URL_TRANSACTION_BYTES) return null;
  return `This transaction is ${formatBytes(size)}, and your wallet carries at most ${formatBytes(MAX_URL_TRANSACTION_BYTES)}, in a web address. Sign it from a terminal, or on mainnet and testnet with Meteor, Nightly or a Ledger.`;
}
