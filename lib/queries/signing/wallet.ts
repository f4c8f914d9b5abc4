import { useMutation } from "@tanstack/react-query";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useStore } from "@/lib/queries/stored/use-store";
import { signedInAccount, walletSession } from "@/lib/wallet/session";

/** The account that is signed in on this network. */
export function useViewer(): string | null {
  useStore(walletSession);
  return signedInAccount(useNetwork());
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
  const network = useNetwork();
  const { mutate, isPending, error, reset } = useMutation({
    async mutationFn(action: "showSignIn" | "signOut"): Promise<void> {
      await (await import("@/lib/wallet/sign-in"))[action](network);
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
