import { Bell, X } from "lucide-react";
import dynamic from "next/dynamic";
import Link from "next/link";
import type { ReactNode } from "react";
import { BallotBadge, BallotClock } from "@/components/proposal/ballot-state";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useStaleAge } from "@/components/ui/read-state";
import { Name, Untrusted } from "@/components/ui/text";
import type { ListedContract } from "@/lib/audit/listed-contract";
import { describeAdapter } from "@/lib/governance/adapters";
import type { Summary } from "@/lib/governance/model";
import { changedOutsideGovernance } from "@/lib/governance/state";
import { toProblem } from "@/lib/near/error";
import { useSummary } from "@/lib/queries/reading/contract";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { useHref } from "@/lib/queries/routes";
import { useCodeChange } from "@/lib/queries/stored/seen-code";

const DaoBadges = dynamic(async () => (await import("./dao-badges")).DaoBadges, { ssr: false });

interface Props {
  listed: ListedContract;
  waiting: boolean;
  /** Left out for a contract that the host lists. */
  onRemove?: () => void;
}

export function ContractRow({ listed, waiting, onRemove }: Props): ReactNode {
  const { accountId, label } = listed;
  const query = useSummary(accountId);
  const age = useStaleAge(query);
  const href = useHref();
  const { data: summary, error } = query;
  const memo = (summary?.proposal ?? summary?.policyChange)?.memo;
  const governance =
    summary?.adapter === "watch-only" && listed.dao
      ? "SputnikDAO"
      : summary && describeAdapter(summary.adapter).label;
  const caption = [label, governance].filter(Boolean).join(" · ");

  return (
    <li
      aria-busy={query.isPending}
      className="relative grid min-h-16 items-center gap-x-4 gap-y-2 py-2.5 pr-11 pl-4 hover:bg-sunken/60 md:grid-cols-[2fr_3fr]"
    >
      <div className="min-w-0">
        <Link
          href={href("/contract/", { id: accountId })}
          prefetch={false}
          className="font-semibold after:absolute after:inset-0"
        >
          <Name>{accountId}</Name>
        </Link>
        <p className="text-muted text-xs">
          <Untrusted text={caption} maxLength={160} />
        </p>
      </div>
      <div className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1.5">
        {summary && <RowState summary={summary} daoId={listed.dao} />}
        {!summary && error && (
          <>
            <Badge tone="bad">Could not be read</Badge>
            <span className="min-w-0 text-muted text-xs">
              <Untrusted text={toProblem(error).message} maxLength={200} />
            </span>
          </>
        )}
        {query.isPending && <span className="text-muted">Reading…</span>}
        {age && <Badge tone="warn">As of {age} ago</Badge>}
        {waiting && (
          <span className="md:ml-auto">
            <Badge tone="warn" icon={Bell}>
              Waiting for you
            </Badge>
          </span>
        )}
        {memo && (
          <p className="line-clamp-1 w-full text-muted text-xs">
            <Untrusted text={memo} maxLength={160} />
          </p>
        )}
      </div>
      {onRemove && (
        <Button
          variant="ghost"
          small
          icon={X}
          aria-label={`Remove ${accountId} from the list`}
          className="absolute right-2"
          onClick={onRemove}
        />
      )}
    </li>
  );
}

function RowState({ summary, daoId }: { summary: Summary; daoId?: string }): ReactNode {
  const nowNs = useChainNow(summary.nowNs);
  const codeChange = useCodeChange(summary);
  const { proposal, policyChange, policy } = summary;
  const ballot = proposal ?? policyChange;
  const governed = describeAdapter(summary.adapter).capabilities.propose;
  const idle = !ballot && <Badge>{governed || daoId ? "No proposal" : "Watching"}</Badge>;
  return (
    <>
      {!daoId && idle}
      {ballot && nowNs === null && <Badge tone="info">Proposed</Badge>}
      {ballot && nowNs !== null && (
        <>
          <BallotBadge ballot={ballot} policy={policy} nowNs={nowNs} />
          <BallotClock ballot={ballot} nowNs={nowNs} />
        </>
      )}
      {ballot && policy && policy.threshold > 1 && (
        <span className="text-muted">
          {ballot.approvals.length} of {policy.threshold} approvals
        </span>
      )}
      {daoId && <DaoBadges contractId={summary.accountId} daoId={daoId} idle={idle} />}
      {policyChange && <Badge icon={null}>{proposal ? "Also a policy change" : "Policy change"}</Badge>}
      {proposal?.leavesGovernance && <Badge tone="bad">Leaves governance</Badge>}
      {codeChange && <Badge tone="warn">Code changed</Badge>}
      {changedOutsideGovernance(summary) && <Badge tone="bad">Changed outside governance</Badge>}
    </>
  );
}
