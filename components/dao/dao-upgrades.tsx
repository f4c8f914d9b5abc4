import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Loading } from "@/components/ui/states";
import { Name, Untrusted } from "@/components/ui/text";
import type { Dao, DaoUpgrade } from "@/lib/governance/dao/model";
import { votesSoFar } from "@/lib/governance/dao/tally";
import { mayUpgrade } from "@/lib/governance/dao/upgrade";
import type { GovernedContract } from "@/lib/governance/model";
import { type Council, useCouncil, useOwningDao } from "@/lib/queries/reading/dao";
import { useDaoUpgrades } from "@/lib/queries/reading/dao-upgrades";
import { setParams, useHref } from "@/lib/queries/routes";
import { DaoUpgradeDecision } from "./upgrade-decision";

/** The proposals of the contract's DAO that bring code of their own. The DAO's card tells of a read that fails. */
export function DaoUpgrades({ contract }: { contract: GovernedContract }): ReactNode {
  const { daoId } = useOwningDao(contract);
  return daoId ? <OfOneDao key={daoId} contract={contract} daoId={daoId} /> : null;
}

function OfOneDao({ contract, daoId }: { contract: GovernedContract; daoId: string }): ReactNode {
  const { data: council } = useCouncil(contract.accountId, daoId);
  return council ? <Pending contract={contract} council={council} /> : null;
}

function Pending({ contract, council }: { contract: GovernedContract; council: Council }): ReactNode {
  const { dao } = council;
  const { upgrades, gaps, looking, lookAgain } = useDaoUpgrades(
    dao,
    mayUpgrade(council.all, contract.nowNs, contract),
  );
  const own = upgrades.filter(({ contractId }) => contractId === contract.accountId);
  const asked = useSearchParams().get("n");
  // A proposal that arrives later must not take the place of the one that is being read.
  const [held, setHeld] = useState<string | null>(null);
  const named = (id: string | null): DaoUpgrade | undefined =>
    own.find(({ proposal }) => `${proposal.id}` === id);
  const shown = named(asked) ?? named(held) ?? own[0];
  if (shown && `${shown.proposal.id}` !== held) setHeld(`${shown.proposal.id}`);

  return (
    <>
      {gaps.length > 0 && (
        <Notice
          tone="warn"
          title="A pending upgrade may be missing here"
          action={
            <Button small busy={looking} onClick={lookAgain}>
              Look again
            </Button>
          }
        >
          <Untrusted text={gaps.join(" ")} />
        </Notice>
      )}
      {looking && !shown && (
        <Loading>Rehearsing the DAO's open calls, to see whether any changes code…</Loading>
      )}
      {asked !== null && !named(asked) && !looking && (
        <Notice tone="info">
          <Untrusted
            text={`DAO proposal #${asked} is not a pending upgrade of this contract.`}
            maxLength={120}
          />
        </Notice>
      )}
      {own.length > 1 && (
        <Notice
          tone="warn"
          title={`${own.length} DAO proposals would upgrade this contract`}
          action={own.map(({ proposal: { id } }) => (
            <Button
              key={id}
              small
              variant={id === shown?.proposal.id ? "primary" : "secondary"}
              aria-pressed={id === shown?.proposal.id}
              onClick={() => setParams({ n: `${id}` })}
            >
              Review #{id}
            </Button>
          ))}
        >
          Whichever passes last has the last word.
        </Notice>
      )}
      {shown && (
        <DaoUpgradeDecision
          key={shown.proposal.id}
          contract={contract}
          dao={dao}
          upgrade={shown}
          all={upgrades}
        />
      )}
      {contract.accountId === dao.accountId && (
        <Elsewhere dao={dao} upgrades={upgrades.filter((one) => !own.includes(one))} />
      )}
    </>
  );
}

function Elsewhere({ dao, upgrades }: { dao: Dao; upgrades: DaoUpgrade[] }): ReactNode {
  const href = useHref();
  if (upgrades.length === 0) return null;
  return (
    <Card title="Its open proposals would upgrade" flush>
      <ul className="divide-y">
        {upgrades.map(({ proposal, contractId }) => (
          <li
            key={`${proposal.id} ${contractId}`}
            className="flex flex-wrap justify-between gap-x-4 px-4 py-2.5"
          >
            <Link
              href={href("/contract/", { id: contractId, dao: dao.accountId, n: proposal.id })}
              prefetch={false}
              className="link min-w-0"
            >
              <Name>{contractId}</Name>
            </Link>
            <span className="text-muted">
              #{proposal.id}, {votesSoFar(dao, proposal)}
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
