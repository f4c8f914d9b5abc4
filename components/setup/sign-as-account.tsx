import { Wallet } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { useWallet } from "@/lib/queries/signing/wallet";
import { parentOf } from "@/lib/setup/progress";

/** Only an account can change its own keys. Shows nothing once it is the one that is signed in. */
export function SignAsAccount({
  accountId,
  sharesKeys,
}: {
  accountId: string;
  sharesKeys: boolean;
}): ReactNode {
  const wallet = useWallet();
  if (wallet.accountId === accountId) return null;
  const action = (
    <Button small icon={Wallet} busy={wallet.loading} onClick={wallet.signIn}>
      Sign in as this account
    </Button>
  );
  return (
    <Notice tone="info" title="The account itself must sign this" action={action}>
      Sign in as <Name>{accountId}</Name>.
      {sharesKeys && (
        <>
          {" "}
          If your wallet does not list it, import it there with the recovery phrase or Ledger of{" "}
          <Name>{parentOf(accountId) ?? ""}</Name>. Never enter a phrase on this page.
        </>
      )}
    </Notice>
  );
}
