import type { WalletSelector } from "@near-wallet-selector/core";
import { setupModal, type WalletSelectorModal } from "@near-wallet-selector/modal-ui";
import "./modal.css";
import { makeAccessible } from "./modal-access";
import { activeAccount, forgetWallets, openSelector } from "./selector";
import { type WalletNetwork, walletSession } from "./session";

let current: WalletSelector;
/** modal-ui keeps the first selector that it is given for good, so it gets one that forwards to the newest. */
const forwarding = new Proxy({} as WalletSelector, { get: (_, name) => Reflect.get(current, name) });

let modal: WalletSelectorModal | undefined;

function createModal(): WalletSelectorModal {
  const created = setupModal(forwarding, { theme: "auto" });
  const container = document.getElementById("near-wallet-selector-modal");
  if (container) makeAccessible(container);
  return created;
}

/** Shows the choice of wallets. No access key is asked for: every signature goes through the wallet. */
export async function showSignIn(network: WalletNetwork): Promise<void> {
  walletSession.set(null);
  const selector = await openSelector(network);
  current = selector;
  selector.store.observable.subscribe(() => {
    const accountId = activeAccount(selector);
    if (accountId) walletSession.set({ networkKey: network.key, accountId });
  });
  modal ??= createModal();
  modal.show();
}

export function signOut(): void {
  walletSession.set(null);
  forgetWallets();
}
