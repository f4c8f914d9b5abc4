import { AirlockError } from "@/lib/near/error";
import { forgetLedgers } from "./ledger-device";
import { walletSession } from "./session";
import { selectedWallet } from "./wallets";

const WALLET_KEYS =
  /^(near-wallet-selector:|near_app_|near-api-js:keystore:|signedAccountId$|functionCallKey$)|_meteor_wallet/;

/** While it stays connected, Nightly hands the same account to the next sign-in without asking. */
async function disconnectNightly(): Promise<void> {
  await (window as { nightly?: { near?: { disconnect(): Promise<void> } } }).nightly?.near?.disconnect();
}

/**
 * Removes all that the wallet modules keep. They have one sign-in for all networks, so this also comes before each
 * sign-in. Their own sign-out is not used: Meteor's opens a window to delete a key that was never added.
 */
export async function signOut(): Promise<void> {
  const wallet = selectedWallet();
  walletSession.set(null);
  try {
    for (const key of Object.keys(localStorage)) if (WALLET_KEYS.test(key)) localStorage.removeItem(key);
  } catch (cause) {
    throw new AirlockError("STORAGE_UNAVAILABLE", "Wallets need browser storage, which is blocked here.", {
      hint: "Allow site data for this page, or sign with the airlock command. Reading works without it.",
      cause,
    });
  }
  // An extension that fails or never answers must not hold up the next sign-in.
  if (wallet === "nightly") disconnectNightly().catch(() => {});
  await forgetLedgers();
}
