"use client";

import { SearchX } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { CodeNotices } from "@/components/contracts/code-notices";
import { WithContract } from "@/components/contracts/with-contract";
import { PolicyChangeCard } from "@/components/policy/policy-change-card";
import { Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import { Empty } from "@/components/ui/states";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { useFoundProposal } from "@/lib/queries/reading/details";
import { ClosedProposal } from "./closed-proposal";
import { OpenUpgrade } from "./open-upgrade";
import { OwningDao } from "./owning-dao";

export function ProposalPage(): ReactNode {
  const text = useSearchParams().get("n") ?? "";
  const id = /^\d{1,15}$/.test(text) ? Number(text) : null;
  return (
    <WithContract title={id === null ? "Proposal" : `Proposal #${id}`}>
      {(contract) =>
        id === null ? (
          <Notice tone="bad" title="This link names no proposal">
            Choose one from the contract's history.
          </Notice>
        ) : (
          <OneProposal contract={contract} id={id} />
        )
      }
    </WithContract>
  );
}

interface Props {
  contract: GovernedContract;
  id: number;
}

function OneProposal({ contract, id }: Props): ReactNode {
  const { proposal, policyChange } = contract;
  if (proposal?.id !== id && policyChange?.id !== id) return <PastProposal contract={contract} id={id} />;
  return (
    <>
      <CodeNotices contract={contract} />
      {policyChange?.id === id ? (
        <>
          <PolicyChangeCard contract={contract} change={policyChange} />
          <OwningDao contract={contract} />
        </>
      ) : (
        <OpenUpgrade contract={contract} />
      )}
    </>
  );
}

function PastProposal({ contract, id }: Props): ReactNode {
  const { history } = describeAdapter(contract.adapter).capabilities;
  return (
    <ReadState query={useFoundProposal(contract, id)} what="this proposal">
      {(found) =>
        found?.state === "closed" ? (
          <ClosedProposal contract={contract} entry={found.entry} />
        ) : (
          <Empty
            icon={SearchX}
            title={history ? `There has been no proposal ${id}` : "This contract keeps no history"}
          >
            {history ? "Check the link and the network." : "Its past proposals cannot be read from it."}
          </Empty>
        )
      }
    </ReadState>
  );
}
