import type {
  HardwareWalletAccount,
  HardwareWalletSignInParams,
  WalletModuleFactory,
  WalletSelector,
} from "@near-wallet-selector/core";
import { setupModal, type WalletSelectorModal } from "@near-wallet-selector/modal-ui";
import "./modal.css";
import { errorText } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { viewAccessKey } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { closeLedgers } from "./ledger-device";
import { meteorKey } from "./meteor";
import { makeAccessible } from "./modal-access";
import { moduleNode } from "./module-node";
import { activeAccount, loadModule, openSelector } from "./selector";
import { type WalletNetwork, walletSession } from "./session";
import { signOut } from "./sign-out";
import { walletError } from "./wallet-error";
import { PUBLIC_WALLETS, type WalletId } from "./wallets";

let current: WalletSelector;
/** modal-ui keeps the first selector that it is given for good, so it gets one that forwards to the newest. */
const forwarding = new Proxy({} as WalletSelector, { get: (_, name) => Reflect.get(current, name) });

let modal: WalletSelectorModal | undefined;

/** MyNearWallet names its keys when it answers a sign-in, and its module drops them. */
let namedInPopup: string | undefined;

function noteNamedKey({ origin, data }: MessageEvent): void {
  const keys = field(data, "all_keys");
  const module = current.store.getState().modules.find(({ id }) => id === "my-near-wallet");
  const walletUrl = field(module, "metadata", "downloadUrl");
  if (keys && walletUrl && origin === new URL(String(walletUrl)).origin)
    [namedInPopup] = String(keys).split(",");
}

function createModal(): WalletSelectorModal {
  addEventListener("message", noteNamedKey);
  const created = setupModal(forwarding, { theme: "auto" });
  created.on("onHide", () => void closeLedgers());
  const container = document.getElementById("near-wallet-selector-modal");
  if (container) makeAccessible(container);
  return created;
}

function inPlainWords(error: unknown): never {
  throw new Error(errorText(walletError(error, { maySend: false })));
}

/** The modal shows whatever a module throws, such as "Locked device (0x5515)" or "Exceeded 1 providers". */
function withPlainErrors(factory: WalletModuleFactory, client: NearClient): WalletModuleFactory {
  async function checkKeys(accounts: HardwareWalletAccount[] = []): Promise<void> {
    for (const { accountId, publicKey } of accounts)
      await viewAccessKey(client, accountId, `ed25519:${publicKey}`);
  }
  return async (options) => {
    const module = await factory(options);
    if (!module) return null;
    const init: typeof module.init = async (parts) => {
      const wallet = await module.init(parts).catch(inPlainWords);
      return {
        ...wallet,
        getPublicKey: (path?: string) => wallet.getPublicKey(path as string).catch(inPlainWords),
        signIn: (params: HardwareWalletSignInParams) =>
          checkKeys(params.accounts)
            .then(() => wallet.signIn(params))
            .catch(inPlainWords),
      } as typeof wallet;
    };
    return { ...module, init };
  };
}

/** Shows the choice of wallets. No access key is asked for: every signature goes through the wallet. */
export async function showSignIn(network: WalletNetwork, client: NearClient): Promise<void> {
  await signOut();
  // The public wallets have no accounts on another chain.
  const ids: readonly WalletId[] = network.walletNetworkId ? PUBLIC_WALLETS : ["my-near-wallet"];
  const modules = await Promise.all(
    ids.map(async (id) => withPlainErrors(await loadModule(id, network), client)),
  );
  const nodeUrl = moduleNode((method, params) => client.request(method, params));
  const selector = await openSelector(network, { modules, nodeUrl });
  current = selector;
  // Only the sign-in itself counts: an extension goes on reporting accounts after a sign-out.
  selector.on("signedIn", ({ walletId, accounts }) => {
    const accountId = activeAccount(selector);
    if (!accountId || selector !== current) return;
    const publicKey = walletId === "meteor-wallet" ? meteorKey() : accounts[0]?.publicKey || namedInPopup;
    walletSession.set({ networkKey: network.key, accountId, publicKey });
  });
  namedInPopup = undefined;
  modal ??= createModal();
  modal.show();
}
