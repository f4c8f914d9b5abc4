import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import { Name } from "@/components/ui/text";
import { isOpen } from "@/lib/governance/dao/tally";
import { mayUpgrade } from "@/lib/governance/dao/upgrade";
import type { GovernedContract } from "@/lib/governance/model";
import { type Council, useCouncil, useOwningDao } from "@/lib/queries/reading/dao";
import { useDaoUpgrades } from "@/lib/queries/reading/dao-upgrades";
import { type ReviewGate, useDaoAct } from "@/lib/queries/signing/dao-act";
import { AskDao } from "./ask-dao";
import { ChooseDao } from "./choose-dao";
import { DaoProposalView } from "./dao-proposal";
import { EndedProposals } from "./ended-proposals";

interface Props {
  contract: GovernedContract;
  /** Left out where the page shows no review of pending code. */
  gate?: ReviewGate;
}

/** The SputnikDAO that owns a contract: its proposals on that contract, and what a member can do about them. */
export function DaoPanel({ contract, gate }: Props): ReactNode {
  const { daoId, detected: search } = useOwningDao(contract);
  const { data: detected = [], error, refetch } = search;
  const choose = <ChooseDao contractId={contract.accountId} others={detected.filter((id) => id !== daoId)} />;
  if (!daoId) {
    return (
      <Disclosure summary="Is a DAO the owner?">
        {error && (
          <ErrorNotice
            title="Could not look for a DAO among the owners"
            error={error}
            onRetry={() => refetch()}
          />
        )}
        {choose}
      </Disclosure>
    );
  }
  return (
    <div id="dao" className="min-w-0 scroll-mt-4">
      <Card title="Through the DAO" aside={<Name>{daoId}</Name>}>
        <OneDao contract={contract} daoId={daoId} gate={gate} />
        <Disclosure summary="Use another DAO">{choose}</Disclosure>
      </Card>
    </div>
  );
}

function OneDao({ contract, daoId, gate }: Props & { daoId: string }): ReactNode {
  return (
    <ReadState query={useCouncil(contract.accountId, daoId)} what="the DAO">
      {(council) => <Business contract={contract} council={council} gate={gate} />}
    </ReadState>
  );
}

function Business({ contract, council, gate }: Props & { council: Council }): ReactNode {
  const act = useDaoAct(contract, council, gate);
  const { dao, proposals, gaps, permissions } = council;
  const open = proposals.filter((proposal) => isOpen(proposal, contract.nowNs));
  // Those that bring their own code have a review each, at the top of the page.
  const { upgrades, looking } = useDaoUpgrades(dao, mayUpgrade(council.all, contract.nowNs, contract));
  const reviewed = upgrades.flatMap(({ contractId, proposal }) =>
    contractId === contract.accountId ? proposal.id : [],
  );
  const others = open.filter(
    (proposal) =>
      !reviewed.includes(proposal.id) && !(looking && mayUpgrade([proposal], contract.nowNs, contract)[0]),
  );
  return (
    <>
      {permissions.accept === false && (
        <Notice tone="warn" title="This DAO is not an owner of the contract">
          The contract will refuse whatever it decides.
        </Notice>
      )}
      {gaps.map((gap) => (
        <Notice key={gap} tone="warn">
          {gap} An open proposal may be missing here.
        </Notice>
      ))}
      {others.length === 0 && gaps.length === 0 && !looking && (
        <p className="text-muted">
          The DAO has no {reviewed.length > 0 && "other "}open proposal on this contract.
          {contract.adapter === "watch-only" && (
            <>
              {" "}
              To open one, run{" "}
              <Name>{`airlock propose ${contract.accountId} FILE --dao ${dao.accountId}`}</Name>.
            </>
          )}
        </p>
      )}
      {others.map((proposal) => (
        <DaoProposalView key={proposal.id} {...{ contract, dao, proposal, act, gate }} />
      ))}
      <AskDao {...{ contract, dao, open, act, gate }} />
      <EndedProposals
        contract={contract}
        proposals={proposals.filter((proposal) => !open.includes(proposal))}
      />
    </>
  );
}
