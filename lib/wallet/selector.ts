import {
  setupWalletSelector,
  type WalletModuleFactory,
  type WalletSelector,
} from "@near-wallet-selector/core";
import { setupMyNearWallet } from "@near-wallet-selector/my-near-wallet";
import { AirlockError } from "@/lib/near/error";
import { signedInAccount, type WalletNetwork } from "./session";

const WALLET_KEYS =
  /^(near-wallet-selector:|near_app_|near-api-js:keystore:|_meteor_wallet|signedAccountId$|functionCallKey$)/;

/** Asked only while a Ledger is connected, for the accounts that its key belongs to. */
const KEY_INDEXERS = { mainnet: "https://api.fastnear.com/v0", testnet: "https://test.api.fastnear.com/v0" };

/** The wallet modules keep one sign-in for all networks, so it must go before another network's begins. */
export function forgetWallets(): void {
  try {
    for (const key of Object.keys(localStorage)) if (WALLET_KEYS.test(key)) localStorage.removeItem(key);
  } catch (cause) {
    throw new AirlockError("STORAGE_UNAVAILABLE", "Wallets need browser storage, which is blocked here.", {
      hint: "Allow site data for this page, or sign with the airlock command. Reading works without it.",
      cause,
    });
  }
}

async function walletModules({
  walletNetworkId,
  walletUrl,
  rpcUrls,
}: WalletNetwork): Promise<WalletModuleFactory[]> {
  // The local chain serves its wallet beside its RPC. Meteor and Ledger accounts do not exist on it.
  if (!walletNetworkId)
    return [setupMyNearWallet({ walletUrl: new URL(walletUrl ?? rpcUrls[0] ?? "").origin })];
  const [{ setupMeteorWallet }, { setupLedger }] = await Promise.all([
    import("@near-wallet-selector/meteor-wallet"),
    import("@near-wallet-selector/ledger"),
  ]);
  return [setupMeteorWallet(), setupLedger(), setupMyNearWallet({ walletUrl })];
}

/**
 * A selector that reflects storage as it is now. None is kept, since the modules remember an account that
 * another tab may since have changed.
 */
export async function openSelector(network: WalletNetwork): Promise<WalletSelector> {
  if (!signedInAccount(network)) forgetWallets();
  // wallet-selector knows two network ids and throws on any other, so other chains pose as testnet.
  const networkId = network.walletNetworkId ?? "testnet";
  return setupWalletSelector({
    network: {
      networkId,
      nodeUrl: network.rpcUrls[0] ?? "",
      helperUrl: "",
      explorerUrl: "",
      indexerUrl: KEY_INDEXERS[networkId],
    },
    fallbackRpcUrls: network.rpcUrls,
    modules: await walletModules(network),
    optimizeWalletOrder: false,
    allowMultipleSelectors: true,
  });
}

export function activeAccount(selector: WalletSelector): string | null {
  return selector.store.getState().accounts.find((account) => account.active)?.accountId || null;
}
