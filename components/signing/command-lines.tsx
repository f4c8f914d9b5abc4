import { type ReactNode, useMemo } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Disclosure } from "@/components/ui/disclosure";
import { CodeBlock } from "@/components/ui/text";
import { equivalentCommands } from "@/lib/governance/commands/equivalents";
import { useNetwork } from "@/lib/queries/reading/connection";
import { ledgerPath } from "@/lib/queries/signing/carry";
import type { SigningRequest } from "@/lib/queries/signing/signing";

function Line({ tool, line }: { tool: string; line: string }): ReactNode {
  return (
    <div className="space-y-1">
      <p className="flex items-center gap-1 font-medium text-xs">
        {tool} <CopyButton text={line} what={`the ${tool} command`} />
      </p>
      <CodeBlock text={line} maxLength={line.length} />
    </div>
  );
}

export function CommandLines({ request, open }: { request: SigningRequest; open?: boolean }): ReactNode {
  const { id, rpcUrls } = useNetwork();
  const { airlock, nearCli, nearCliLedger, notes } = useMemo(() => {
    const { plan, step, fileName } = request;
    return equivalentCommands({
      network: { id, rpcUrl: rpcUrls[0] ?? "" },
      transaction: plan.transaction,
      step,
      fileName,
      ledgerPath: ledgerPath(plan.transaction.signerId),
    });
  }, [request, id, rpcUrls]);
  return (
    <Disclosure summary="Do this from a terminal instead" open={open}>
      <Line tool="airlock" line={airlock} />
      {nearCli && <Line tool="near-cli-rs" line={nearCli} />}
      {nearCliLedger && <Line tool="near-cli-rs with a Ledger" line={nearCliLedger} />}
      <p className="text-muted text-xs">{["Quoted for bash and zsh.", ...notes].join(" ")}</p>
    </Disclosure>
  );
}
