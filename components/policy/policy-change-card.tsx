import type { ReactNode } from "react";
import { BallotCard, DecisionLayout } from "@/components/proposal/ballot-card";
import { OriginFacts } from "@/components/proposal/proposal-facts";
import { VoteButtons, type VoteKind } from "@/components/proposal/vote-buttons";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { NameList } from "@/components/ui/text";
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
    <Card title="Your decision on the policy">
      <VoteButtons
        key={change.id}
        contract={contract}
        ballot={change}
        noun="policy change"
        objection={(kind) => objection(`${kind}-policy`)}
        onVote={vote}
      />
    </Card>
  );
  return (
    <DecisionLayout decision={decision}>
      <BallotCard title="Proposed policy change" contract={contract} ballot={change}>
        {diff}
        {missing && missing.length > 0 && (
          <Notice tone="warn" title="These members have no account, and may be misspelt">
            <NameList names={missing} />
          </Notice>
        )}
        <Facts>
          <OriginFacts ballot={change} />
        </Facts>
      </BallotCard>
    </DecisionLayout>
  );
}
