import { useMutation } from "@tanstack/react-query";
import { atPriority, useConnection, useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "@/lib/queries/stored/use-store";
import { signedInAccount, walletSession } from "@/lib/wallet/session";

/** The account that is signed in on this network. */
export function useViewer(): string | null {
  useStore(walletSession);
  return signedInAccount(useNetwork());
}

/** The key that the wallet named as its own at sign-in. It is the wallet's word: look it up before relying on it. */
export function useViewerKey(): string | null {
  const session = useStore(walletSession);
  return (useViewer() && session?.publicKey) || null;
}

export interface Wallet {
  accountId: string | null;
  /** Shows the choice of wallets, signing out whoever is signed in. */
  signIn(): void;
  signOut(): void;
  loading: boolean;
  error: Error | null;
  clearError(): void;
}

export function useWallet(): Wallet {
  const { network, reader } = atPriority(useConnection(), "signing");
  const { mutate, isPending, error, reset } = useMutation({
    async mutationFn(action: "showSignIn" | "signOut"): Promise<void> {
      if (action === "signOut") await (await import("@/lib/wallet/sign-out")).signOut();
      else await (await import("@/lib/wallet/sign-in")).showSignIn(network, reader.client);
    },
  });
  return {
    accountId: useViewer(),
    signIn: () => mutate("showSignIn"),
    signOut: () => mutate("signOut"),
    loading: isPending,
    error,
    clearError: reset,
  };
}
