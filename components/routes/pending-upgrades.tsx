import { type ReactNode, useState } from "react";
import { ChecksumCompare, type CompareResult } from "@/components/files/checksum-compare";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { DecisionCard, DecisionPart } from "@/components/proposal/decision-card";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { PendingChange } from "@/components/proposal/pending-change";
import { Standing } from "@/components/proposal/standing";
import { ReviewPanel } from "@/components/review/review-panel";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { SelectField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import { NameList } from "@/components/ui/text";
import type { GovernedContract } from "@/lib/governance/model";
import type { PendingUpgrade } from "@/lib/governance/route";
import { formatCount } from "@/lib/near/units";
import { useContract } from "@/lib/queries/reading/contract";
import { useReview } from "@/lib/queries/reviewing/review";
import { usePendingUpgrades, useRoute, useRoutedSubject } from "@/lib/queries/reviewing/upgrade-routes";
import { RouteParts } from "./route-parts";

/** What a multisig, a vote or a delay holds: read and reviewed here, and signed elsewhere. A DAO has its own cards. */
export function PendingUpgrades({ contract }: { contract: GovernedContract }): ReactNode {
  const { data: route, error, refetch } = useRoute(contract);
  if (error)
    return (
      <ErrorNotice title="Could not look for pending upgrades" error={error} onRetry={() => refetch()} />
    );
  return route && route.id !== "sputnik-dao" && <Listed holder={contract} label={route.label} />;
}

function Listed({ holder, label }: { holder: GovernedContract; label: string }): ReactNode {
  const query = usePendingUpgrades(holder);
  const [chosenId, choose] = useState<string | null>(null);
  return (
    <ReadState query={query} what="its pending upgrades">
      {(all) => {
        const shown = all.find(({ id }) => id === chosenId) ?? all[0];
        if (!shown)
          return (
            <Notice tone="neutral" title="No upgrade is pending">
              {label}: nothing that is open would change code.
            </Notice>
          );
        return (
          <>
            {all.length > 1 && (
              <SelectField label={`${all.length} upgrades are pending`} value={shown.id} onChange={choose}>
                {all.map(({ id, title, accountId }) => (
                  <option key={id} value={id}>
                    {title}: {accountId}
                  </option>
                ))}
              </SelectField>
            )}
            <Pending key={`${shown.id} ${shown.checksum}`} holder={holder} pending={shown} />
          </>
        );
      }}
    </ReadState>
  );
}

function awaited({ approvals, approvalsNeeded }: PendingUpgrade): string {
  const lacking = (approvalsNeeded ?? 0) - approvals.length;
  return lacking > 0
    ? `Awaiting ${formatCount(lacking, approvals.length > 0 ? "more vote" : "vote")}`
    : "Awaiting the deploy";
}

function Pending({ holder, pending }: { holder: GovernedContract; pending: PendingUpgrade }): ReactNode {
  const { title, accountId, checksum, approvals, approvalsNeeded, waitsFor, codeOnChain } = pending;
  const [compared, setCompared] = useState<CompareResult>({ outcome: "none" });
  const [ownBuild, setOwnBuild] = useState<DroppedWasm | null>(null);
  const target = useContract(accountId);
  const subject = useRoutedSubject(holder, pending, ownBuild);
  const review = useReview(
    target.data && subject.data ? { contract: target.data, subject: subject.data, signers: [] } : null,
  );
  const error = subject.error ?? target.error;

  const progress = (
    <>
      {approvalsNeeded !== null && (
        <DecisionPart title="Votes" value={`${approvals.length} of ${approvalsNeeded}`}>
          {approvals.length > 0 && <NameList names={approvals} />}
        </DecisionPart>
      )}
      <RouteParts review={review.result} />
    </>
  );
  const decision = (
    <DecisionCard title="Where it stands" progress={progress}>
      {waitsFor && <p>{waitsFor}</p>}
      <Standing
        findings={review.findings}
        comparison={!codeOnChain && subject.data ? "match" : compared.outcome}
      />
      <p className="text-muted">This route is reviewed here, and signed with its own tools.</p>
    </DecisionCard>
  );
  const identity = checksum && (
    <Card title="Is it the code that you read?">
      <Checksum value={checksum} base58 />
      <ChecksumCompare expected={checksum} onResult={setCompared} />
    </Card>
  );
  return (
    <PendingChange
      title={`${title}: an upgrade of ${accountId}`}
      status={<Badge tone="info">{awaited(pending)}</Badge>}
    >
      <DecisionLayout decision={decision} more={identity}>
        {!codeOnChain && (
          <Card title="Bring the code that is voted on">
            <WasmDrop label="The voted build" file={ownBuild} onFile={setOwnBuild} />
          </Card>
        )}
        {error && <ErrorNotice title="It cannot be reviewed" error={error} />}
        <ReviewPanel review={review} />
      </DecisionLayout>
    </PendingChange>
  );
}
