import { type ReactNode, useState } from "react";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { DecisionCard } from "@/components/proposal/decision-card";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { Standing } from "@/components/proposal/standing";
import { ReviewPanel } from "@/components/review/review-panel";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Notice } from "@/components/ui/notice";
import { describeAdapter } from "@/lib/governance/adapters";
import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import { useReview } from "@/lib/queries/reviewing/review";
import { useLikelySigners } from "@/lib/queries/reviewing/signers";
import { useUpgradeMethods } from "@/lib/queries/reviewing/upgrade-routes";
import { useAct } from "@/lib/queries/signing/act";
import { useDraft } from "@/lib/queries/stored/draft";
import { BLANK_ROUTE, parseRoute, RouteFields, type RouteText } from "./route-fields";
import { RouteParts } from "./route-parts";
import { SignUpgrade } from "./sign-upgrade";

/** A dropped file against the live code: the same, or reviewed as an upgrade. A governed contract has it only for a way round its interface. */
export function FileReview({ contract }: { contract: GovernedContract }): ReactNode {
  const { accountId, account } = contract;
  const governed = describeAdapter(contract.adapter).capabilities.propose;
  const hasMethod = (useUpgradeMethods(contract).data?.methods.length ?? 0) > 0;
  const [file, setFile] = useDraft<DroppedWasm | null>(`review ${accountId}`, null);
  const [chosen, setChosen] = useState<RouteText | null>(null);
  if (!account.checksum || (governed && !hasMethod && !publisherOf(account))) return null;

  const text = chosen ?? { ...BLANK_ROUTE, route: governed ? (hasMethod ? "method" : "publisher") : "" };
  const same = file?.checksum === account.checksum;
  return (
    <>
      <Card title="Review a file">
        <WasmDrop label={governed ? "A new version" : "Your own build"} file={file} onFile={setFile} />
        {!file && (
          <p className="text-muted">
            It is compared with the deployed code and, if it differs, rehearsed as an upgrade on a copy.
          </p>
        )}
        {same && (
          <Notice tone="good" title="Checksums match" live>
            This file is the deployed code, byte for byte.
          </Notice>
        )}
        {file && !same && (
          <>
            <Notice tone="info" title="This is not the deployed code" live>
              Below it is reviewed as an upgrade. Its checksum is
              <Checksum value={file.checksum} />
            </Notice>
            <RouteFields contract={contract} value={text} onChange={setChosen} />
          </>
        )}
      </Card>
      {file && !same && (
        <Reviewed contract={contract} file={file} text={text} onDone={() => setChosen(null)} />
      )}
    </>
  );
}

interface ReviewedProps {
  contract: GovernedContract;
  file: DroppedWasm;
  text: RouteText;
  onDone: () => void;
}

function Reviewed({ contract, file, text, onDone }: ReviewedProps): ReactNode {
  const signers = useLikelySigners(contract.accountId);
  const { via, initCall, error } = parseRoute(text);
  const subject = {
    kind: "draft",
    code: file.code,
    initCall,
    memo: "",
    leavesGovernance: false,
    via,
  } as const;
  const review = useReview(error ? null : { contract, subject, signers });
  const { topUp } = useAct(contract);
  if (error)
    return (
      <Notice tone="warn" title="The review is waiting">
        {error}
      </Notice>
    );
  const decision = (
    <DecisionCard title="Upgrade" progress={<RouteParts review={review.result} />}>
      <Standing findings={review.findings} comparison="not-needed" />
      <SignUpgrade contract={contract} file={file} initCall={initCall} review={review} onDone={onDone} />
    </DecisionCard>
  );
  return (
    <DecisionLayout decision={decision}>
      <ReviewPanel review={review} onTopUp={topUp} />
    </DecisionLayout>
  );
}
