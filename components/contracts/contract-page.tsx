"use client";

import { Plus, Upload } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { ContractHistory } from "@/components/history/contract-history";
import { PolicyCard } from "@/components/policy/policy-card";
import { PolicyChangeCard } from "@/components/policy/policy-change-card";
import { OpenUpgrade } from "@/components/proposal/open-upgrade";
import { DaoUpgrades, OwningDao } from "@/components/proposal/owning-dao";
import { FileReview } from "@/components/routes/file-review";
import { PendingUpgrades } from "@/components/routes/pending-upgrades";
import { PublishedCard } from "@/components/routes/published-card";
import { OpenMethodNotice, UpgradeMethodsCard } from "@/components/routes/upgrade-methods";
import { Button, buttonClass } from "@/components/ui/button";
import { Untrusted } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { useHref } from "@/lib/queries/routes";
import { useWatchlist } from "@/lib/queries/stored/watchlist";
import { AccountCard } from "./account-card";
import { CodeNotices } from "./code-notices";
import { InterfaceCard } from "./interface-card";
import { WithContract } from "./with-contract";

export function ContractPage(): ReactNode {
  const { contracts, add } = useWatchlist();
  const href = useHref();
  const listing = ({ accountId }: GovernedContract) =>
    contracts.find((listed) => listed.accountId === accountId);

  function lead(contract: GovernedContract): ReactNode {
    const { label, generation, capabilities } = describeAdapter(contract.adapter);
    const governed = `Governed by ${label} ${generation ?? ""}`.trim();
    // Without an interface it may still have a DAO or a method to sign through, which the cards below name.
    const words = [listing(contract)?.label, capabilities.propose && governed];
    return <Untrusted text={words.filter(Boolean).join(" · ")} maxLength={200} />;
  }

  function actions(contract: GovernedContract): ReactNode {
    const { accountId } = contract;
    const prominent = !contract.proposal && contract.permissions.propose !== false;
    return (
      <>
        {!listing(contract) && (
          <Button icon={Plus} onClick={() => add([{ accountId }])}>
            Add to my list
          </Button>
        )}
        {describeAdapter(contract.adapter).capabilities.propose && (
          <Link
            href={href("/propose/", { id: accountId })}
            prefetch={false}
            className={buttonClass({ variant: prominent ? "primary" : "secondary" })}
          >
            <Upload className="size-4" aria-hidden />
            Propose an upgrade
          </Link>
        )}
      </>
    );
  }

  return (
    <WithContract lead={lead} actions={actions}>
      {(contract) => <Sections contract={contract} />}
    </WithContract>
  );
}

function Sections({ contract }: { contract: GovernedContract }): ReactNode {
  const { propose, history } = describeAdapter(contract.adapter).capabilities;
  const { policy, policyChange, accountId } = contract;
  return (
    <>
      <OpenMethodNotice contract={contract} />
      <CodeNotices contract={contract} />
      <DaoUpgrades contract={contract} />
      <PendingUpgrades contract={contract} />
      {propose && <OpenUpgrade contract={contract} />}
      {policyChange && <PolicyChangeCard contract={contract} change={policyChange} />}
      {propose && !contract.proposal && <OwningDao contract={contract} />}
      <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <AccountCard contract={contract} />
        <div className="flex min-w-0 flex-col gap-4">
          <UpgradeMethodsCard contract={contract} />
          {policy ? (
            <PolicyCard contract={contract} policy={policy} />
          ) : (
            <InterfaceCard contract={contract} />
          )}
        </div>
      </div>
      <FileReview contract={contract} />
      {!propose && contract.account.checksum && <OwningDao contract={contract} />}
      {!propose && <PublishedCard publisherId={accountId} />}
      {history && <ContractHistory contract={contract} />}
    </>
  );
}
