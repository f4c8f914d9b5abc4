import { CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import type { GovernedContract, Proposal } from "@/lib/governance/model";
import { useAct } from "@/lib/queries/signing/act";
import { proposalChanged, proposalIdentity } from "@/lib/review/proposal-identity";
import { UpgradeDecision } from "./upgrade-decision";

/** The open proposal. One that is replaced while on screen stays there, void, until the reader moves on. */
export function OpenUpgrade({ contract }: { contract: GovernedContract }): ReactNode {
  const { proposal } = contract;
  const [held, setHeld] = useState(proposal);
  const replaced = held !== null && proposal !== null && proposalChanged(held, proposal);
  if (!replaced && held !== proposal) setHeld(proposal);
  if (!proposal) return <NothingOpen contract={contract} />;

  const shown = replaced ? held : proposal;
  const moveOn = (
    <Button small onClick={() => setHeld(proposal)}>
      Review the new proposal
    </Button>
  );
  return (
    <>
      {replaced && (
        <Notice tone="bad" title="The proposal changed while you had it open" action={moveOn} live>
          What you see below has been replaced. Any checksum that you matched is void, and signing is stopped.
        </Notice>
      )}
      <UpgradeDecision key={proposalIdentity(shown)} contract={contract} proposal={shown} />
    </>
  );
}

function NothingOpen({ contract }: { contract: GovernedContract }): ReactNode {
  const { leftOver, policyChange } = contract;
  if (policyChange) return null;
  return (
    <Card title="Proposed upgrade" flush>
      <Empty
        icon={CircleCheck}
        title="No upgrade is proposed"
        action={leftOver && <ClearLeftOver contract={contract} leftOver={leftOver} />}
      >
        {leftOver
          ? "The code that is staged is the code that runs now. Clearing it frees the storage that it locks."
          : "When a maintainer proposes one, it waits here for its review."}
      </Empty>
    </Card>
  );
}

function ClearLeftOver({
  contract,
  leftOver,
}: {
  contract: GovernedContract;
  leftOver: Proposal;
}): ReactNode {
  const { objection, start } = useAct(contract);
  return (
    <Button
      disabledReason={objection("reject")}
      onClick={() => start({ kind: "reject", proposal: leftOver, reason: "" })}
    >
      Clear the staged copy
    </Button>
  );
}
