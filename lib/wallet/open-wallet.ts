import type { StorageService, Wallet, WalletModuleFactory } from "@near-wallet-selector/core";
import { AirlockError } from "@/lib/near/error";
import { type Answer, moduleNode } from "./module-node";
import { activeAccount, openSelector } from "./selector";
import type { WalletNetwork } from "./session";
import type { WalletId } from "./wallets";

/** wallet-selector forgets a sign-in whenever its wallet gives no account, as one that is merely locked does. */
const READ_ONLY: StorageService = {
  getItem: async (key) => localStorage.getItem(key),
  setItem: async () => {},
  removeItem: async () => {},
};

/** A wallet whose code has been loaded. */
export interface LoadedWallet {
  id: WalletId;
  module: WalletModuleFactory;
  network: WalletNetwork;
}

/** The wallet, signed in as `signerId`. Opening it makes no request. */
export async function openWallet(
  { id, module, network }: LoadedWallet,
  signerId: string,
  answer: Answer,
): Promise<Wallet> {
  const nodeUrl = moduleNode(answer);
  const selector = await openSelector(network, { modules: [module], nodeUrl, storage: READ_ONLY });
  const wallet = await selector.wallet(id);
  // This has a locked Nightly ask for its password.
  if (id === "nightly" && !activeAccount(selector)) await wallet.signIn({ accounts: [] });
  const account = activeAccount(selector);
  if (account === signerId) return wallet;
  throw new AirlockError(
    "WRONG_ACCOUNT",
    `The wallet is signed in as ${account ?? "nobody"}, not ${signerId}. Nothing was signed.`,
    { hint: "Switch account at the top of the page, then start again." },
  );
}
