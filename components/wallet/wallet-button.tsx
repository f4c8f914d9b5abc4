import { CircleUser, LogOut, Repeat, Wallet } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Fact, Facts } from "@/components/ui/facts";
import { ErrorNotice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useWallet } from "@/lib/queries/signing/wallet";

export function WalletButton(): ReactNode {
  const { accountId, signIn, signOut, loading, error, clearError } = useWallet();
  const { label } = useNetwork();
  const [open, setOpen] = useState(false);
  const closeThen = (action: () => void) => (): void => {
    setOpen(false);
    action();
  };

  return (
    <>
      <Button
        variant={accountId ? "secondary" : "primary"}
        icon={accountId ? CircleUser : Wallet}
        busy={loading}
        aria-haspopup="dialog"
        className="min-w-0"
        onClick={accountId ? () => setOpen(true) : signIn}
      >
        {accountId && <span className="sr-only">Signed in as </span>}
        <span className="max-w-56 truncate">{accountId ?? "Sign in"}</span>
      </Button>
      {open && accountId && (
        <Dialog
          title="Your account"
          onClose={() => setOpen(false)}
          footer={
            <>
              <Button icon={Repeat} onClick={closeThen(signIn)}>
                Switch account
              </Button>
              <Button icon={LogOut} onClick={closeThen(signOut)}>
                Sign out
              </Button>
            </>
          }
        >
          <Facts>
            <Fact label="Account">
              <Name>{accountId}</Name>
            </Fact>
            <Fact label="Network">{label}</Fact>
          </Facts>
          <p className="text-muted">
            Airlock stores no key of yours. Your wallet asks before each signature.
          </p>
        </Dialog>
      )}
      {error && (
        <Dialog title="Sign in" onClose={clearError}>
          <ErrorNotice title="The wallets could not be opened" error={error} onRetry={signIn} />
        </Dialog>
      )}
    </>
  );
}
