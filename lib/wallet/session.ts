import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import { accountIdSchema } from "@/lib/near/schema";

export interface WalletNetwork {
  /** Differs whenever the chain or the user's node does. */
  key: string;
  rpcUrls: string[];
  /** Left out where any chain will do, as for a local one. */
  chainId?: string;
  /** Null for a chain that the public wallets do not serve. */
  walletNetworkId: "mainnet" | "testnet" | null;
  /** A wallet that speaks MyNearWallet's protocol, in its place. */
  walletUrl?: string;
}

/**
 * Who is signed in, and on which network. Pages read this instead of wallet-selector, which is large and
 * loads only to sign in or to sign.
 */
export const walletSession = persistedStore({
  key: "airlock:session",
  version: 1,
  schema: z.nullable(
    z.object({ networkKey: z.string(), accountId: accountIdSchema, publicKey: z.optional(z.string()) }),
  ),
  empty: null,
});

export function signedInAccount(network: WalletNetwork): string | null {
  const session = walletSession.get();
  return session?.networkKey === network.key ? session.accountId : null;
}
