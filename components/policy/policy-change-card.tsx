import type { ReactNode } from "react";
import { BallotProgress } from "@/components/proposal/ballot-progress";
import { DecisionCard } from "@/components/proposal/decision-card";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { PendingBallot } from "@/components/proposal/pending-ballot";
import { VoteButtons, type VoteKind } from "@/components/proposal/vote-buttons";
import { Card } from "@/components/ui/card";
import type { GovernedContract, PolicyChange } from "@/lib/governance/model";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";
import { useAct } from "@/lib/queries/signing/act";
import { useViewer } from "@/lib/queries/signing/wallet";
import { policyConcerns } from "@/lib/review/policy-concerns";
import { PolicyDiff } from "./policy-diff";

export function PolicyChangeCard({
  contract,
  change,
}: {
  contract: GovernedContract;
  change: PolicyChange;
}): ReactNode {
  const { objection, start } = useAct(contract);
  const viewer = useViewer();
  const missing = useMissingMembers(change.policy).data;
  const diff = <PolicyDiff before={contract.policy} after={change.policy} />;

  function vote(kind: VoteKind, reason: string): void {
    const acknowledgements =
      kind === "approve" || kind === "accept"
        ? policyConcerns(contract.policy, change.policy, viewer, missing)
        : [];
    const intent =
      kind === "reject"
        ? ({ kind: "reject-policy", change, reason } as const)
        : ({ kind: `${kind}-policy`, change } as const);
    start(intent, { details: diff, acknowledgements });
  }

  const decision = (
    <DecisionCard
      title="Your decision on the policy"
      progress={<BallotProgress contract={contract} ballot={change} />}
    >
      <VoteButtons
        key={change.id}
        contract={contract}
        ballot={change}
        noun="policy change"
        objection={(kind) => objection(`${kind}-policy`)}
        onVote={vote}
      />
    </DecisionCard>
  );
  return (
    <PendingBallot title="Proposed policy change" contract={contract} ballot={change}>
      <DecisionLayout decision={decision}>
        <Card title="The new terms">{diff}</Card>
      </DecisionLayout>
    </PendingBallot>
  );
}
