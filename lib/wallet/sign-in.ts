import type { WalletSelector } from "@near-wallet-selector/core";
import { setupModal } from "@near-wallet-selector/modal-ui";
import "./modal.css";
import { activeAccount, forgetWallets, openSelector } from "./selector";
import { type WalletNetwork, walletSession } from "./session";

let current: WalletSelector;
/** modal-ui keeps the first selector that it is given for good, so it gets one that forwards to the newest. */
const forwarding = new Proxy({} as WalletSelector, { get: (_, name) => Reflect.get(current, name) });

/** Shows the choice of wallets. No access key is asked for: every signature goes through the wallet. */
export async function showSignIn(network: WalletNetwork): Promise<void> {
  walletSession.set(null);
  const selector = await openSelector(network);
  current = selector;
  selector.store.observable.subscribe(() => {
    const accountId = activeAccount(selector);
    if (accountId) walletSession.set({ networkKey: network.key, accountId });
  });
  setupModal(forwarding, { theme: "auto" }).show();
}

export function signOut(): void {
  walletSession.set(null);
  forgetWallets();
}
