import type { ReactNode } from "react";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Loading, ProgressBar } from "@/components/ui/states";
import { Untrusted } from "@/components/ui/text";
import { toProblem } from "@/lib/near/error";
import { formatGas, formatNear } from "@/lib/near/units";
import type { Phase } from "@/lib/queries/signing/signing-flow";
import { TransactionHash } from "./transaction-hash";

const STAGES = {
  checking: { words: "Checking that nothing has changed…", fraction: 0.1 },
  wallet: { words: "Waiting for you in the wallet…", fraction: 0.3 },
  signature: { words: "Waiting for your signature on the device or in the wallet…", fraction: 0.3 },
  sending: { words: "Sending, and waiting for every receipt…", fraction: 0.5 },
  following: { words: "Waiting for every receipt…", fraction: 0.65 },
  confirming: { words: "Reading the result back from the chain…", fraction: 0.9 },
};

const FAILURES: Record<string, string> = {
  TRANSACTION_FAILED: "The transaction failed",
  WALLET_CLOSED: "The wallet did not answer",
};

/** Beside the button: what is under way, or why the last try failed. */
export function SigningStatus({ phase }: { phase: Phase }): ReactNode {
  if (phase.name === "failed") {
    const title = FAILURES[toProblem(phase.error).code] ?? "It was not sent";
    return (
      <div className="max-h-[35dvh] overflow-y-auto">
        <ErrorNotice title={title} error={phase.error} />
      </div>
    );
  }
  if (phase.name !== "busy") return null;
  if (phase.withdrawn) {
    return (
      <Notice tone="bad" title="Reject this in your wallet" live>
        <Untrusted text={phase.withdrawn} />
      </Notice>
    );
  }
  const { words, fraction } = STAGES[phase.stage];
  return (
    <div className="space-y-2">
      <Loading>{words}</Loading>
      <ProgressBar label="Signing" fraction={fraction} />
    </div>
  );
}

export function SigningResult({ phase }: { phase: Phase }): ReactNode {
  if (phase.name === "unknown") {
    return (
      <Notice tone="warn" title="The outcome is not known yet" live>
        <Untrusted text={phase.error.message} />
        <p className="mt-1">
          Do not sign it again. Close this, and Airlock follows it from here, also after a reload.
        </p>
      </Notice>
    );
  }
  if (phase.name !== "done") return null;
  const { message, outcome } = phase;
  return (
    <Notice
      tone={outcome ? "good" : "info"}
      title={outcome ? "Confirmed on chain" : "The chain shows the effect"}
      live
    >
      <Untrusted text={message} />
      <p className="mt-1 text-muted text-xs">
        {outcome
          ? `Every receipt succeeded (${outcome.receipts.length}). It burnt ${formatGas(outcome.gasBurnt)}, which cost ${formatNear(outcome.tokensBurnt)}.`
          : "The transaction's own receipts could not be read."}
      </p>
      {outcome && <TransactionHash hash={outcome.hash} />}
    </Notice>
  );
}
