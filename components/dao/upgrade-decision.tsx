import { Wallet } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DemoSamples } from "@/components/contracts/demo-samples";
import { ChecksumCompare, type CompareResult } from "@/components/files/checksum-compare";
import { DecisionCard } from "@/components/proposal/decision-card";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { PendingChange } from "@/components/proposal/pending-change";
import { Standing } from "@/components/proposal/standing";
import { ReviewPanel } from "@/components/review/review-panel";
import { RouteParts } from "@/components/routes/route-parts";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Loading } from "@/components/ui/states";
import { Name, Untrusted } from "@/components/ui/text";
import type { Dao, DaoUpgrade, DaoVote } from "@/lib/governance/dao/model";
import { planDaoVote } from "@/lib/governance/dao/plan";
import { forwardVote, isDeciding } from "@/lib/governance/dao/tally";
import { KIND_NAMES } from "@/lib/governance/dao/upgrade";
import { objectToVoter } from "@/lib/governance/dao/verdict";
import type { GovernedContract } from "@/lib/governance/model";
import { toVerdict } from "@/lib/governance/verdict";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useDaoReview } from "@/lib/queries/reviewing/dao-review";
import { useAct } from "@/lib/queries/signing/act";
import { useConsent, useLatest } from "@/lib/queries/signing/consent";
import { requestSignature } from "@/lib/queries/signing/signing";
import { useWallet } from "@/lib/queries/signing/wallet";
import type { Deed } from "@/lib/review/consent";
import { concernsOf, stopReason } from "@/lib/review/gate";
import { SentFacts } from "./call-facts";
import { VoteProgress } from "./tally";
import { DaoCodeFacts } from "./upgrade-facts";
import { VotePair } from "./vote-pair";

interface Props {
  contract: GovernedContract;
  dao: Dao;
  upgrade: DaoUpgrade;
  /** The DAO's pending upgrades, on any contract. */
  all: DaoUpgrade[];
}

/** A DAO proposal that brings its own code: the review of its deciding vote, and the member's own vote. */
export function DaoUpgradeDecision({ contract, ...ballot }: Props): ReactNode {
  const { dao, upgrade } = ballot;
  const { proposal } = upgrade;
  const [compared, setCompared] = useState<CompareResult>({ outcome: "none" });
  const state = useDaoReview(contract, dao, upgrade, compared.code);
  const { blob, review, checksum, rehearsed } = state;
  const gate = { findings: review.findings, comparison: compared.outcome };
  const consent = useConsent(contract, dao.accountId, {
    verdict: toVerdict(state.stop ?? stopReason(gate)),
    acknowledgements: concernsOf(gate).map(({ title }) => title),
  });
  const latest = useLatest(ballot);
  const { topUp } = useAct(contract);
  const { accountId: viewer, signIn, loading } = useWallet();
  const { demo } = useNetwork();

  const deed = (vote: DaoVote, now = ballot): Deed => ({ kind: "dao-upgrade", ...now, vote });
  const forward = forwardVote(proposal);
  const decides =
    !objectToVoter(dao, proposal, forward, contract.nowNs) && isDeciding(dao, proposal, forward);
  const { warnings } = consent.weigh(deed(forward));
  const facts = <DaoCodeFacts upgrade={upgrade} state={state} />;

  function vote(choice: DaoVote): void {
    if (!dao.viewer) return;
    const target = { contractId: contract.accountId, daoId: dao.accountId, proposalId: proposal.id };
    requestSignature({
      plan: planDaoVote(dao, contract, proposal, choice, dao.viewer, rehearsed),
      step: {
        kind: "dao-vote",
        ...target,
        vote: choice,
        checksum: (choice !== "reject" && checksum) || undefined,
      },
      details: facts,
      ...consent.terms(deed(choice), () => deed(choice, latest())),
    });
  }

  const decision = (
    <DecisionCard
      title="Your vote"
      progress={
        <>
          <VoteProgress dao={dao} proposal={proposal} />
          <RouteParts review={review.result} />
        </>
      }
    >
      {!state.stop && <Standing {...gate} />}
      {decides && forward === "approve" && (
        <p>Yours is the deciding vote. The DAO acts on it at once, and you pay the gas.</p>
      )}
      {viewer ? (
        <VotePair
          doubtful={warnings.length > 0 || review.findings?.some(({ level }) => level === "warning")}
          proposal={proposal}
          objection={(choice) => consent.objection(deed(choice))}
          onVote={vote}
        />
      ) : (
        <>
          <p className="text-muted">Anyone can review. Voting takes a member's wallet.</p>
          <Button variant="primary" icon={Wallet} busy={loading} onClick={signIn}>
            Sign in to vote
          </Button>
        </>
      )}
    </DecisionCard>
  );
  const more = (
    <>
      <Card title="Is it the code that you read?">
        {facts}
        {checksum && <ChecksumCompare expected={checksum} onResult={setCompared} />}
        {checksum && demo && <DemoSamples demo={demo} />}
      </Card>
      <Card title="What the DAO would send">
        <Facts>
          <Fact label="From">
            <Name>{dao.accountId}</Name>, as {KIND_NAMES[proposal.label]}
          </Fact>
          <Fact label="To">
            <Name>{proposal.receiverId}</Name>
          </Fact>
          <SentFacts proposal={proposal} decoded />
        </Facts>
        {proposal.blobChecksum && (
          <p className="text-muted">
            The proposal will read Approved even if the upgrade fails, and cannot be retried. Only the
            contract's code hash shows that it was deployed.
          </p>
        )}
      </Card>
    </>
  );
  return (
    <PendingChange
      title={`DAO proposal #${proposal.id}: ${rehearsed.checksum ? "Upgrade the contract" : "Stage code"}`}
      status={
        forward === "finalize" ? <Badge tone="bad">Its call failed</Badge> : <Badge tone="info">Voting</Badge>
      }
      proposer={proposal.proposer}
      memo={proposal.description}
    >
      <DecisionLayout decision={decision} more={more}>
        {blob.loading && <Loading>Downloading the blob…</Loading>}
        {blob.error && (
          <ErrorNotice title="The blob could not be checked" error={blob.error} onRetry={blob.retry} />
        )}
        {warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            <Untrusted text={warning} />
          </Notice>
        ))}
        <ReviewPanel review={review} onTopUp={topUp} />
      </DecisionLayout>
    </PendingChange>
  );
}
