import { type ReactNode, useState } from "react";
import { DemoSamples } from "@/components/contracts/demo-samples";
import { ChecksumCompare, type CompareResult } from "@/components/files/checksum-compare";
import {
  BLANK_INIT_CALL,
  InitCallFields,
  initCallToText,
  parseInitCall,
} from "@/components/propose/init-call-fields";
import { ReviewPanel } from "@/components/review/review-panel";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, Proposal } from "@/lib/governance/model";
import { toVerdict } from "@/lib/governance/verdict";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useReview } from "@/lib/queries/reviewing/review";
import { useLikelySigners } from "@/lib/queries/reviewing/signers";
import { useAct } from "@/lib/queries/signing/act";
import { concernsOf, stopReason } from "@/lib/review/gate";
import { proposalChanged } from "@/lib/review/proposal-identity";
import { BallotCard, DecisionLayout } from "./ballot-card";
import { OwningDao, OwningDaoPointer } from "./owning-dao";
import { FailedAttempts, OriginFacts, UpgradeFacts } from "./proposal-facts";
import { Standing } from "./standing";

import { VoteButtons, type VoteKind } from "./vote-buttons";

interface Props {
  contract: GovernedContract;
  /** The one on screen, which the contract may since have replaced. */
  proposal: Proposal;
}

export function UpgradeDecision({ contract, proposal }: Props): ReactNode {
  const can = describeAdapter(contract.adapter).capabilities;
  const { demo } = useNetwork();
  const [compared, setCompared] = useState<CompareResult>({ outcome: "none" });
  const [callText, setCallText] = useState(BLANK_INIT_CALL);
  const { call: initCall, error: callError } = parseInitCall(callText);
  const replaced = proposalChanged(proposal, contract.proposal);
  const signers = useLikelySigners(contract.accountId);
  const ownBuild = can.stagedCode ? undefined : compared.code;
  const subject = { kind: "pending", proposal, ownBuild, initCall } as const;
  const review = useReview(replaced || callError ? null : { contract, subject, signers });

  const gate = { findings: review.findings, comparison: compared.outcome };
  const stop =
    callError ?? stopReason({ ...gate, proposal: { shown: proposal, current: contract.proposal } });
  const acknowledgements = concernsOf(gate).map(({ title }) => title);
  const gas = review.result?.suggestedGas ?? undefined;
  const { objection, start, topUp } = useAct(contract, stop, acknowledgements);
  const upgrade = {
    ...proposal,
    initCall: initCall ?? proposal.initCall,
    leavesGovernance: review.leaving?.declared || proposal.leavesGovernance,
  };

  function vote(kind: VoteKind, reason: string): void {
    const details = <UpgradeFacts upgrade={upgrade} />;
    if (kind === "accept") start({ kind, proposal, initCall, gas }, { details });
    else start(kind === "reject" ? { kind, proposal, reason } : { kind, proposal }, { details });
  }

  const decision = (
    <Card title="Your decision">
      {!replaced && <Standing {...gate} />}
      <OwningDaoPointer contract={contract} />
      <VoteButtons
        contract={contract}
        ballot={proposal}
        noun="upgrade"
        objection={(kind) => (replaced ? stop : objection(kind))}
        onVote={vote}
      />
    </Card>
  );
  return (
    <DecisionLayout decision={decision}>
      <BallotCard title="Proposed upgrade" contract={contract} ballot={proposal}>
        <UpgradeFacts upgrade={upgrade}>
          <OriginFacts ballot={proposal} />
        </UpgradeFacts>
        <FailedAttempts proposal={proposal} />
      </BallotCard>
      {!replaced && (
        <Card title="Is it the code that you read?">
          <ChecksumCompare expected={proposal.checksum} onResult={setCompared} />
          {demo && <DemoSamples demo={demo} />}
        </Card>
      )}
      {can.initCall === "at-deploy" && (
        <Card title="Chosen at deploy">
          <Notice tone="warn" title="The migration call is outside the delay">
            Whoever deploys picks it at that moment, and it runs with the contract's own rights.
          </Notice>
          <InitCallFields value={callText} onChange={setCallText} />
        </Card>
      )}
      <ReviewPanel review={review} onTopUp={topUp} />
      <OwningDao
        contract={contract}
        gate={{
          verdict: toVerdict(stop),
          acknowledgements,
          initCall,
          gas,
          onReviewCall: (call) => setCallText(initCallToText(call)),
        }}
      />
    </DecisionLayout>
  );
}
