import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { GovernedContract, PolicyChange, Proposal } from "@/lib/governance/model";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { useHref } from "@/lib/queries/routes";
import { BallotProgress } from "./ballot-progress";
import { BallotBadge } from "./ballot-state";

interface Props {
  title: string;
  contract: GovernedContract;
  ballot: Proposal | PolicyChange;
  children: ReactNode;
}

/** An open ballot: what is waiting, then when it can go and who has agreed. */
export function BallotCard({ title, contract, ballot, children }: Props): ReactNode {
  const nowNs = useChainNow(contract.nowNs);
  const href = useHref();
  const aside = (
    <>
      {ballot.id !== null && (
        <Link
          href={href("/proposal/", { id: contract.accountId, n: ballot.id })}
          prefetch={false}
          className="link text-muted"
        >
          #{ballot.id}
        </Link>
      )}
      <BallotBadge ballot={ballot} policy={contract.policy} nowNs={nowNs} />
    </>
  );
  return (
    <Card title={title} aside={aside}>
      {children}
      <BallotProgress contract={contract} ballot={ballot} />
    </Card>
  );
}

/** What is decided on at the left, and the decision beside it, where it stays in view. */
export function DecisionLayout({
  decision,
  children,
}: {
  decision: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_18rem]">
      <div className="flex min-w-0 flex-col gap-4">{children}</div>
      <div className="min-w-0 lg:sticky lg:top-4">{decision}</div>
    </div>
  );
}
