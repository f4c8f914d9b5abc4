import { FastForward } from "lucide-react";
import type { ReactNode } from "react";
import { CalendarButton } from "@/components/history/calendar-button";
import { Button } from "@/components/ui/button";
import { ErrorNotice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import type { GovernedContract, PolicyChange, Proposal } from "@/lib/governance/model";
import { ballotState, missingOwners } from "@/lib/governance/state";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { useSkipTo } from "@/lib/queries/signing/skip-cooldown";
import { formatCountdown } from "./ballot-state";
import { DecisionPart } from "./decision-card";
import { Votes } from "./votes";

interface Props {
  contract: GovernedContract;
  ballot: Proposal | PolicyChange;
}

/** When a ballot can go, and who has agreed: the first parts of a `DecisionCard`. */
export function BallotProgress({ contract, ballot }: Props): ReactNode {
  const { policy } = contract;
  const absent = useMissingMembers(policy ?? undefined).data;
  return (
    <>
      <Cooldown contract={contract} ballot={ballot} />
      {policy && (
        <DecisionPart title="Approvals" value={`${ballot.approvals.length} of ${policy.threshold}`}>
          <Votes ballot={ballot} missing={missingOwners(contract, ballot)} withoutAccount={absent} brief />
          <p className="text-muted text-xs">
            An accept counts as its signer's approval.
            {policy.rejectionsNeeded > 1 && ` ${policy.rejectionsNeeded} rejections close it.`}
          </p>
        </DecisionPart>
      )}
    </>
  );
}

function Cooldown({ contract, ballot }: Props): ReactNode {
  const nowNs = useChainNow(contract.nowNs);
  const { demo } = useNetwork();
  const { proposedAtNs, readyAtNs, expiresAtNs } = ballot;
  const skip = useSkipTo(readyAtNs);
  const state = ballotState(ballot, nowNs);
  const cooling = nowNs < readyAtNs;
  const timer = (
    <span role="timer" title="By the chain's clock">
      {cooling ? `${formatCountdown(readyAtNs, nowNs)} left` : readyAtNs === 0n ? "None" : "Over"}
    </span>
  );
  return (
    <DecisionPart title="Cooldown" value={timer}>
      {/* The one moment of a countdown that is worth announcing. */}
      <p role="status" className="sr-only">
        {state === "ready" && "The cooldown is over."}
      </p>
      {cooling && proposedAtNs !== null && (
        <ProgressBar
          label="Cooldown"
          fraction={Number(nowNs - proposedAtNs) / Number(readyAtNs - proposedAtNs || 1n)}
        />
      )}
      {readyAtNs > 0n && (
        <p className="text-muted text-xs">
          {cooling ? "Ends" : "Ended"} <Time ns={readyAtNs} exact />
        </p>
      )}
      {expiresAtNs !== null && (
        <p className="text-muted text-xs">
          {state === "expired" ? "Expired" : "Expires"} <Time ns={expiresAtNs} exact />
        </p>
      )}
      {cooling && (
        <div className="flex flex-wrap gap-2 pt-1">
          <CalendarButton accountId={contract.accountId} ballot={ballot} />
          {demo && (
            <Button
              small
              icon={FastForward}
              title="Moves the clock of the whole local chain"
              busy={skip.isPending}
              onClick={() => skip.mutate()}
            >
              Skip the cooldown (demo)
            </Button>
          )}
        </div>
      )}
      {skip.error && <ErrorNotice title="The clock was not moved" error={skip.error} />}
    </DecisionPart>
  );
}
