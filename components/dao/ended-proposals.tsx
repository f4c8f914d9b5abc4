import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { checkDaoProposal } from "@/lib/governance/dao/check";
import type { DaoProposal } from "@/lib/governance/dao/model";
import { isExpired } from "@/lib/governance/dao/tally";
import type { GovernedContract } from "@/lib/governance/model";
import { deedOf } from "./subject";

const SHOWN = 10;

/** `Approved` says only that the votes were in, so what runs is read from the contract's own code hash. */
function ending(contract: GovernedContract, proposal: DaoProposal): string {
  if (isExpired(proposal, contract.nowNs)) return "It expired.";
  if (proposal.status !== "Approved") return `The DAO ${proposal.status.toLowerCase()} it.`;
  const { call } = checkDaoProposal(contract, proposal);
  const checksum = call?.kind === "accept" ? call.checksum : proposal.blobChecksum;
  if (checksum)
    return `The DAO approved it. The contract ${checksum === contract.account.checksum ? "runs" : "does not run"} that code now.`;
  return call?.kind === "accept"
    ? "The DAO approved it, which does not show what was deployed."
    : "The DAO approved it.";
}

export function EndedProposals({
  contract,
  proposals,
}: {
  contract: GovernedContract;
  proposals: DaoProposal[];
}): ReactNode {
  if (proposals.length === 0) return null;
  return (
    <Disclosure summary="Recent DAO proposals that have ended">
      <ul className="space-y-1">
        {proposals.slice(0, SHOWN).map((proposal) => (
          <li key={proposal.id}>
            #{proposal.id}:{" "}
            {proposal.blobChecksum
              ? "Upgrade the contract"
              : deedOf(contract, checkDaoProposal(contract, proposal).call?.kind)}
            . <span className="text-muted">{ending(contract, proposal)}</span>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
