import {
  type StorageService,
  setupWalletSelector,
  type WalletModuleFactory,
  type WalletSelector,
} from "@near-wallet-selector/core";
import type { WalletNetwork } from "./session";
import type { WalletId } from "./wallets";

/** Asked only while a Ledger is connected, for the accounts that its key belongs to. */
const KEY_INDEXERS = { mainnet: "https://api.fastnear.com/v0", testnet: "https://test.api.fastnear.com/v0" };

export async function loadModule(id: WalletId, network: WalletNetwork): Promise<WalletModuleFactory> {
  switch (id) {
    case "meteor-wallet":
      return (await import("@near-wallet-selector/meteor-wallet")).setupMeteorWallet();
    case "ledger":
      return (await import("@near-wallet-selector/ledger")).setupLedger();
    case "nightly":
      return (await import("@near-wallet-selector/nightly")).setupNightly();
    case "my-near-wallet": {
      const { walletNetworkId, walletUrl, rpcUrls } = network;
      // The local chain serves its wallet beside its RPC.
      return (await import("@near-wallet-selector/my-near-wallet")).setupMyNearWallet({
        walletUrl: walletNetworkId ? walletUrl : new URL(walletUrl ?? rpcUrls[0] ?? "").origin,
      });
    }
  }
}

interface Parts {
  modules: WalletModuleFactory[];
  /** From `moduleNode`. */
  nodeUrl: string;
  storage?: StorageService;
}

/**
 * A selector that reflects storage as it is now. None is kept for signing, since the modules remember an account
 * that another tab may since have changed.
 */
export function openSelector(
  network: WalletNetwork,
  { modules, nodeUrl, storage }: Parts,
): Promise<WalletSelector> {
  // wallet-selector knows two network ids and throws on any other, so other chains pose as testnet.
  const networkId = network.walletNetworkId ?? "testnet";
  return setupWalletSelector({
    network: { networkId, nodeUrl, helperUrl: "", explorerUrl: "", indexerUrl: KEY_INDEXERS[networkId] },
    fallbackRpcUrls: [nodeUrl],
    modules,
    storage,
    optimizeWalletOrder: false,
    allowMultipleSelectors: true,
  });
}

export function activeAccount(selector: WalletSelector): string | null {
  return selector.store.getState().accounts.find((account) => account.active)?.accountId || null;
}
