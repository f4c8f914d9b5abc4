import Link from "next/link";
import type { ReactNode } from "react";
import type { GovernedContract, PolicyChange, Proposal } from "@/lib/governance/model";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { useHref } from "@/lib/queries/routes";
import { BallotBadge, timeLeft } from "./ballot-state";
import { PendingChange } from "./pending-change";

interface Props {
  title: string;
  contract: GovernedContract;
  ballot: Proposal | PolicyChange;
  children: ReactNode;
}

/** One of the contract's own open ballots. */
export function PendingBallot({ title, contract, ballot, children }: Props): ReactNode {
  const { proposer, proposedAtNs, memo } = ballot;
  const status = <Status contract={contract} ballot={ballot} />;
  return <PendingChange {...{ title, status, proposer, proposedAtNs, memo }}>{children}</PendingChange>;
}

function Status({ contract, ballot }: Pick<Props, "contract" | "ballot">): ReactNode {
  const nowNs = useChainNow(contract.nowNs);
  const href = useHref();
  return (
    <>
      {ballot.id !== null && (
        <Link
          href={href("/proposal/", { id: contract.accountId, n: ballot.id })}
          prefetch={false}
          className="link text-base text-muted"
        >
          #{ballot.id}
        </Link>
      )}
      <BallotBadge ballot={ballot} policy={contract.policy} nowNs={nowNs} />
      {/* A narrow screen has the timer further down. */}
      <span className="text-muted tabular-nums lg:hidden">{timeLeft(ballot, nowNs)}</span>
    </>
  );
}
