import { type ReactNode, useState } from "react";
import type { CompareResult } from "@/components/files/checksum-compare";
import {
  BLANK_INIT_CALL,
  InitCallFields,
  initCallToText,
  parseInitCall,
} from "@/components/propose/init-call-fields";
import { ReviewPanel } from "@/components/review/review-panel";
import { VerdictFact } from "@/components/review/verdict";
import { Card } from "@/components/ui/card";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, Proposal } from "@/lib/governance/model";
import { toVerdict } from "@/lib/governance/verdict";
import { useReview } from "@/lib/queries/reviewing/review";
import { useLikelySigners } from "@/lib/queries/reviewing/signers";
import { useAct } from "@/lib/queries/signing/act";
import { concernsOf, stopReason } from "@/lib/review/gate";
import { proposalChanged } from "@/lib/review/proposal-identity";
import { BallotProgress } from "./ballot-progress";
import { CodeIdentity } from "./code-identity";
import { DecisionCard } from "./decision-card";
import { DecisionLayout } from "./decision-layout";
import { OwningDao, OwningDaoPointer } from "./owning-dao";
import { PendingBallot } from "./pending-ballot";
import { FailedAttempts, LeavesGovernanceNotice, UpgradeFacts } from "./proposal-facts";
import { Standing } from "./standing";
import { VoteButtons, type VoteKind } from "./vote-buttons";

interface Props {
  contract: GovernedContract;
  /** The one on screen, which the contract may since have replaced. */
  proposal: Proposal;
}

export function UpgradeDecision({ contract, proposal }: Props): ReactNode {
  const can = describeAdapter(contract.adapter).capabilities;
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
    const details = (
      <UpgradeFacts upgrade={upgrade}>
        {review.result && <VerdictFact verdict={review.result.verdict} />}
      </UpgradeFacts>
    );
    if (kind === "accept") start({ kind, proposal, initCall, gas }, { details });
    else start(kind === "reject" ? { kind, proposal, reason } : { kind, proposal }, { details });
  }

  const decision = (
    <DecisionCard title="Your decision" progress={<BallotProgress contract={contract} ballot={proposal} />}>
      {!replaced && <Standing {...gate} />}
      <OwningDaoPointer contract={contract} />
      <VoteButtons
        contract={contract}
        ballot={proposal}
        noun="upgrade"
        doubtful={review.result !== null && review.result.verdict.level !== "pass"}
        objection={(kind) => (replaced ? stop : objection(kind))}
        onVote={vote}
      />
    </DecisionCard>
  );
  const more = (
    <>
      {can.initCall === "at-deploy" && (
        <Card title="Chosen at deploy">
          <p className="text-muted">
            If the new code needs a migration, name it here. The review then runs again with it.
          </p>
          <InitCallFields value={callText} onChange={setCallText} />
        </Card>
      )}
      <CodeIdentity upgrade={upgrade} onCompared={replaced ? null : setCompared} />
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
    </>
  );
  return (
    <PendingBallot title="Proposed upgrade" contract={contract} ballot={proposal}>
      <DecisionLayout decision={decision} more={more}>
        {upgrade.leavesGovernance && <LeavesGovernanceNotice />}
        <FailedAttempts proposal={proposal} />
        <ReviewPanel review={review} onTopUp={topUp} />
      </DecisionLayout>
    </PendingBallot>
  );
}
