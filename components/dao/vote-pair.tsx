import { Check, RotateCw, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { forwardVote } from "@/lib/governance/dao/tally";

interface Props {
  proposal: DaoProposal;
  /** There is something to weigh, so voting for it is not offered as the obvious step. */
  doubtful?: boolean;
  objection(vote: DaoVote): string | null;
  onVote(vote: DaoVote): void;
}

/** For and against; or the retry, which is all that is left once the call has failed. */
export function VotePair({ proposal, doubtful, objection, onVote }: Props): ReactNode {
  const forward = forwardVote(proposal);
  const failed = forward === "finalize";
  const [noForward, noAgainst] = [objection(forward), objection("reject")];
  return (
    <>
      <Button
        variant={doubtful ? "secondary" : "primary"}
        icon={failed ? RotateCw : Check}
        className="w-full"
        disabledReason={noForward}
        onClick={() => onVote(forward)}
      >
        {failed ? "Retry the call" : "Vote for"}
      </Button>
      {!failed && (
        <Button
          variant="danger"
          icon={X}
          className="w-full"
          disabledReason={noAgainst && noAgainst === noForward ? "For the same reason." : noAgainst}
          onClick={() => onVote("reject")}
        >
          Vote against
        </Button>
      )}
    </>
  );
}
