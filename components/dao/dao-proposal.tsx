import { type ReactNode, useId } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Untrusted } from "@/components/ui/text";
import type { Tone } from "@/components/ui/tone";
import { checkDaoProposal } from "@/lib/governance/dao/check";
import { reviewedAnotherCall } from "@/lib/governance/dao/gate";
import type { Dao, DaoCheck, DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { forwardVote } from "@/lib/governance/dao/tally";
import type { GovernedContract } from "@/lib/governance/model";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";
import type { DaoAct, ReviewGate } from "@/lib/queries/signing/dao-act";
import { CallFacts } from "./call-facts";
import { deedOf, subjectOf } from "./subject";
import { Tally } from "./tally";
import { VotePair } from "./vote-pair";

const OUTCOMES: Record<DaoCheck["outcome"], { tone: Tone; title: string }> = {
  match: { tone: "good", title: "It names what is pending" },
  mismatch: { tone: "bad", title: "It does not fit what is pending" },
  unnamed: { tone: "warn", title: "There is no checksum to check" },
  unknown: { tone: "warn", title: "It cannot be reviewed here" },
};

interface Props {
  contract: GovernedContract;
  dao: Dao;
  proposal: DaoProposal;
  act: DaoAct;
  gate: ReviewGate | undefined;
}

/** An open DAO proposal: what it would call, whether that is the pending code, its votes, and the member's own. */
export function DaoProposalView({ contract, dao, proposal, act, gate }: Props): ReactNode {
  const titleId = useId();
  const { outcome, call, message } = checkDaoProposal(contract, proposal);
  const failed = proposal.status === "Failed";
  const forward = forwardVote(proposal);
  const unrehearsed =
    call && outcome !== "mismatch" && gate && reviewedAnotherCall(contract, call, gate.initCall);
  const voted = proposal.votes.some(({ by }) => by === dao.viewer);
  const warnings =
    voted && !failed ? [] : act.warnings(proposal, forward).filter((warning) => warning !== message);
  const facts = <CallFacts proposal={proposal} call={call} />;
  const missingMembers = useMissingMembers(contract.policyChange?.policy).data;

  function vote(choice: DaoVote): void {
    const kind = outcome === "mismatch" ? undefined : call?.kind;
    const subject = subjectOf(contract, dao.accountId, kind, call?.initCall ?? null, missingMembers);
    // The transaction itself shows the DAO's call only in base64.
    act.vote(proposal, choice, { ...subject, details: subject.details ?? facts });
  }

  return (
    <article aria-labelledby={titleId} className="min-w-0 rounded-md border">
      <div className="flex flex-wrap items-center justify-between gap-2 rounded-t-md border-b bg-sunken px-3 py-2">
        <h3 id={titleId} className="font-semibold">
          DAO proposal #{proposal.id}: {deedOf(contract, call?.kind)}
        </h3>
        {failed ? <Badge tone="bad">Its call failed</Badge> : <Badge tone="info">Voting</Badge>}
      </div>
      <div className="flex flex-col gap-3 p-3">
        <Notice tone={OUTCOMES[outcome].tone} title={OUTCOMES[outcome].title}>
          <Untrusted text={message} />
        </Notice>
        {facts}
        <Tally dao={dao} proposal={proposal} />
        {unrehearsed && (
          <Notice
            tone="warn"
            title="The review above rehearsed another migration call"
            action={
              gate.onReviewCall && (
                <Button small onClick={() => gate.onReviewCall?.(call.initCall)}>
                  Rehearse this one
                </Button>
              )
            }
          />
        )}
        {outcome !== "mismatch" &&
          warnings.map((warning) => (
            <Notice key={warning} tone="warn">
              <Untrusted text={warning} />
            </Notice>
          ))}
        <div className="grid gap-3 sm:grid-cols-2">
          <VotePair
            proposal={proposal}
            objection={(choice) => act.objectToVote(proposal, choice)}
            onVote={vote}
          />
        </div>
      </div>
    </article>
  );
}
