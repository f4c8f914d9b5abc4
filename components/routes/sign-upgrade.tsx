import { Upload, Wallet } from "lucide-react";
import type { ReactNode } from "react";
import type { DroppedWasm } from "@/components/files/wasm-drop";
import { Button } from "@/components/ui/button";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { Name } from "@/components/ui/text";
import type { GovernedContract, InitCall } from "@/lib/governance/model";
import { toVerdict } from "@/lib/governance/verdict";
import type { ReviewState } from "@/lib/queries/reviewing/review";
import { useConsent } from "@/lib/queries/signing/consent";
import { requestSignature } from "@/lib/queries/signing/signing";
import { useWallet } from "@/lib/queries/signing/wallet";
import { concernsOf, stopReason } from "@/lib/review/gate";
import { planUpgrade } from "@/lib/review/routes/plan-upgrade";

interface Props {
  contract: GovernedContract;
  file: DroppedWasm;
  initCall: InitCall | null;
  review: ReviewState;
  onDone: () => void;
}

/** Signs the very transaction that was rehearsed, in the wallet. An upload key would be able to deploy by itself. */
export function SignUpgrade({ contract, file, initCall, review, onDone }: Props): ReactNode {
  const wallet = useWallet();
  const gate = { findings: review.findings, comparison: "not-needed" } as const;
  const stop = stopReason(gate);
  const acknowledgements = concernsOf(gate).map(({ title }) => title);
  const consent = useConsent(contract, wallet.accountId, { verdict: toVerdict(stop), acknowledgements });
  const plan = review.result && planUpgrade(review.result);

  if (review.result?.rehearsal.status === "succeeded" && !plan)
    return <p className="text-muted">This route is reviewed here, and signed with its own tools.</p>;
  if (!wallet.accountId) {
    return (
      <Button
        variant="primary"
        icon={Wallet}
        className="w-full"
        busy={wallet.loading}
        onClick={wallet.signIn}
      >
        Sign in to upgrade
      </Button>
    );
  }
  const signerId = plan?.transaction.signerId;
  const refusal = plan
    ? signerId !== wallet.accountId &&
      `It was rehearsed as ${signerId}. Sign in as that account, or as another that is allowed.`
    : "Only a transaction that went through in the rehearsal can be signed.";
  const objection = stop ? null : refusal || null;
  const deed = {
    kind: "route",
    subject: file.checksum,
    objection,
    warnings: [] as string[],
    reviewed: true,
  } as const;
  const rehearsal = review.result?.rehearsal;
  const method = (rehearsal?.status === "succeeded" && rehearsal.route?.method?.method) || null;
  const step = {
    kind: "upgrade",
    contractId: contract.accountId,
    method,
    initCall,
    code: file.code,
  } as const;
  const details = (
    <Facts>
      <Fact label="SHA-256">
        <Checksum value={file.checksum} base58 />
      </Fact>
      {initCall && (
        <Fact label="Init call">
          <Name>{initCall.method}</Name>
        </Fact>
      )}
    </Facts>
  );
  return (
    <Button
      variant="primary"
      icon={Upload}
      className="w-full"
      disabledReason={consent.objection(deed)}
      onClick={() =>
        plan && requestSignature({ plan, step, details, fileName: file.name, onDone, ...consent.terms(deed) })
      }
    >
      Upgrade the contract
    </Button>
  );
}
