import { KeyRound, PenLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import { NodeWaitNotice } from "@/components/shell/node-wait-notice";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/field";
import { Untrusted } from "@/components/ui/text";
import { planDeleteUploadKey } from "@/lib/governance/upload-key";
import { useNetwork } from "@/lib/queries/reading/connection";
import { requestSignature, type SigningRequest } from "@/lib/queries/signing/signing";
import { type SigningFlow, useSigningFlow } from "@/lib/queries/signing/signing-flow";
import { CommandLines } from "./command-lines";
import { SigningResult, SigningStatus } from "./signing-status";
import { TransactionView } from "./transaction-view";

/** The one review step before every signature: what it does, exactly what is signed, and how it ended. */
export function SignDialog({
  request,
  onClose,
}: {
  request: SigningRequest;
  onClose: () => void;
}): ReactNode {
  const { plan, details, acknowledgements = [] } = request;
  const flow = useSigningFlow(request);
  const [ticked, setTicked] = useState<string[]>([]);
  const { phase, addedKey } = flow;

  if (phase.name === "done" || phase.name === "unknown") {
    const removable = phase.name === "done" ? addedKey : null;
    const removeKey = (publicKey: string): void =>
      requestSignature({ plan: planDeleteUploadKey(plan.transaction.signerId, publicKey) });
    const footer = (
      <div key="after" className="flex flex-wrap gap-2">
        {removable && (
          <Button variant="primary" icon={KeyRound} autoFocus onClick={() => removeKey(removable)}>
            Remove the upload key
          </Button>
        )}
        <Button variant={removable ? "secondary" : "primary"} autoFocus={!removable} onClick={onClose}>
          {removable ? "Later" : "Done"}
        </Button>
      </div>
    );
    return (
      <Dialog title={plan.title} onClose={onClose} footer={footer}>
        <SigningResult phase={phase} />
        {removable && (
          <p className="text-muted">
            The upload key has done its job, and its secret is gone once you close this. Removing it takes one
            more small signature.
          </p>
        )}
      </Dialog>
    );
  }

  const busy = phase.name === "busy";
  const unticked = acknowledgements.some((text) => !ticked.includes(text));
  const objection = flow.objection ?? (unticked ? "Tick each acknowledgement above first." : null);
  const footer = (
    <div className="flex w-full flex-col gap-3">
      <NodeWaitNotice urgent />
      <SigningStatus phase={phase} />
      <div className="flex items-start justify-between gap-3">
        <Button
          variant="primary"
          icon={PenLine}
          busy={busy}
          disabledReason={busy ? null : objection}
          onClick={flow.sign}
        >
          {flow.legs[flow.finished]?.key ? "Sign and send" : "Sign with wallet"}
        </Button>
        {!busy && <Button onClick={onClose}>Cancel</Button>}
      </div>
    </div>
  );
  return (
    <Dialog title={plan.title} onClose={onClose} footer={footer}>
      <p>
        <Untrusted text={plan.effect} />
      </p>
      {details}
      {acknowledgements.length > 0 && (
        <fieldset className="rounded-md border border-warn/30 bg-warn-soft px-3 pt-1 pb-2.5">
          <legend className="float-left w-full py-1.5 font-semibold text-warn">I sign knowing that:</legend>
          <div className="clear-both">
            {acknowledgements.map((text) => (
              <Checkbox
                key={text}
                checked={ticked.includes(text)}
                onChange={(checked) =>
                  setTicked(checked ? [...ticked, text] : ticked.filter((other) => other !== text))
                }
              >
                <Untrusted text={text} />
              </Checkbox>
            ))}
          </div>
        </fieldset>
      )}
      <Legs flow={flow} />
      <CommandLines request={request} open={flow.tooLarge} />
    </Dialog>
  );
}

function Legs({ flow: { legs, finished } }: { flow: SigningFlow }): ReactNode {
  const { label } = useNetwork();
  return legs.map(({ plan, key }, position) => (
    <div key={plan.title} className="rounded-md border">
      <div className="flex flex-wrap items-center justify-between gap-2 rounded-t-md border-b bg-sunken px-3 py-2">
        <h3 className="font-semibold">
          {legs.length > 1 ? `${position + 1}. ${plan.title}` : "What is signed"}
        </h3>
        {position < finished ? (
          <Badge tone="good">Done</Badge>
        ) : (
          <span className="text-muted text-xs">
            {key ? "By this page, with the temporary key" : "By your wallet"} · {label}
          </span>
        )}
      </div>
      <div className="space-y-3 p-3">
        {position < legs.length - 1 && (
          <p className="text-muted">
            The code is too large for a wallet, so this page uploads it with a key made for the purpose.{" "}
            {plan.effect}
          </p>
        )}
        <TransactionView transaction={plan.transaction} />
      </div>
    </div>
  ));
}
