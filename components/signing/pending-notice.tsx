import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Untrusted } from "@/components/ui/text";
import { useFollowPending } from "@/lib/queries/signing/follow-pending";
import { type Pending, removePending } from "@/lib/queries/signing/pending";
import { TransactionHash } from "./transaction-hash";

export function PendingNotice({ entry }: { entry: Pending }): ReactNode {
  useFollowPending(entry);
  const { id, title, expectation, hash, result } = entry;
  const state = !result ? "outcome unknown" : result.succeeded ? "done" : "failed";
  return (
    <Notice
      live
      tone={!result ? "warn" : result.succeeded ? "good" : "bad"}
      title={<Untrusted text={`${title} (${expectation.contractId}): ${state}`} />}
      action={
        <Button small onClick={() => removePending(id)}>
          {result ? "Dismiss" : "Stop following"}
        </Button>
      }
    >
      {result ? (
        <Untrusted text={result.message} />
      ) : (
        "It may have been sent, or may still be open in a wallet. Airlock keeps checking the chain, and signs nothing more for this account until it knows. Stop following only if you are sure that it was not sent."
      )}
      {hash && <TransactionHash hash={hash} />}
    </Notice>
  );
}
