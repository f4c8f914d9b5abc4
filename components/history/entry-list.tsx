import { ChevronLeft, ChevronRight } from "lucide-react";
import Link from "next/link";
import type { MouseEvent, ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ShortChecksum } from "@/components/ui/checksum";
import { Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { FeedRow } from "@/lib/audit/feed";
import type { HistoryEntry } from "@/lib/governance/model";
import { formatCount } from "@/lib/near/units";
import { useHref } from "@/lib/queries/routes";
import { EntryStatus } from "./entry-status";

/** A row is a summary; the entry's own page has all of a memo. */
const EXCERPT_LENGTH = 160;

function Excerpt({ label, text }: { label: string; text: string | null }): ReactNode {
  if (!text) return null;
  return (
    <p>
      <span className="text-muted">{label} </span>
      <Untrusted text={text.replace(/[ \t\r\n]+/g, " ")} maxLength={EXCERPT_LENGTH} />
    </p>
  );
}

function People({ entry }: { entry: HistoryEntry }): ReactNode {
  const { proposer, proposedAtNs, closedBy, status, approvals } = entry;
  return (
    <p className="text-muted text-xs">
      Proposed by <Name>{proposer ?? "an unknown account"}</Name>
      {proposedAtNs !== null && (
        <>
          {" on "}
          <Time ns={proposedAtNs} />
        </>
      )}
      {approvals.length > 1 && (
        <>
          {", approved by "}
          <Name>{approvals.join(", ")}</Name>
        </>
      )}
      {closedBy && (
        <>
          , {status === "expired" ? "cleared" : status} by <Name>{closedBy}</Name>
        </>
      )}
    </p>
  );
}

function Row({ accountId, entry, named }: FeedRow & { named: boolean }): ReactNode {
  const href = useHref();
  const failures = entry.kind === "code" ? entry.failedAttemptCount : 0;
  return (
    <li className="relative grid @2xl:grid-cols-[6.5rem_minmax(0,1fr)_auto] grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-1.5 px-4 py-3 hover:bg-sunken/60">
      <span className="self-start">
        <EntryStatus status={entry.status} />
      </span>
      <span className="@2xl:order-last text-right text-muted text-xs tabular-nums">
        <Time ns={entry.closedAtNs} />
      </span>
      <div className="@2xl:col-span-1 col-span-2 min-w-0 space-y-0.5">
        <div className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
          <Link
            href={href("/proposal/", { id: accountId, n: entry.id ?? entry.index })}
            prefetch={false}
            className="font-semibold after:absolute after:inset-0"
          >
            {entry.kind === "code" ? "Upgrade" : "Policy change"} #{entry.id}
            {named && (
              <span className="font-normal">
                {" of "}
                <Name>{accountId}</Name>
              </span>
            )}
          </Link>
          {entry.kind === "code" && (
            <span className="text-muted">
              <ShortChecksum value={entry.checksum} />
            </span>
          )}
          {entry.kind === "code" && entry.leavesGovernance && <Badge tone="warn">Leaves governance</Badge>}
          {failures > 0 && <Badge tone="warn">{formatCount(failures, "failed attempt")}</Badge>}
        </div>
        <Excerpt label="Memo:" text={entry.memo} />
        <Excerpt label="Reason:" text={entry.reason} />
        <People entry={entry} />
      </div>
    </li>
  );
}

/** `named` says in each row which contract it is of. */
export function EntryList({ rows, named = false }: { rows: FeedRow[]; named?: boolean }): ReactNode {
  return (
    <ol className="@container divide-y">
      {rows.map((row) => (
        <Row key={`${row.accountId} ${row.entry.index}`} {...row} named={named} />
      ))}
    </ol>
  );
}

interface PagerProps {
  caption: string;
  onNewer: (() => void) | false;
  onOlder: (() => void) | false;
}

export function Pager({ caption, onNewer, onOlder }: PagerProps): ReactNode {
  if (!onNewer && !onOlder) return null;
  const turn = (go: () => void) => (event: MouseEvent) => {
    event.currentTarget.closest("section")?.scrollIntoView();
    go();
  };
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 border-t px-4 py-2 text-muted">
      <p>{caption}</p>
      <div className="flex gap-2">
        {onNewer && (
          <Button small icon={ChevronLeft} onClick={turn(onNewer)}>
            Newer
          </Button>
        )}
        {onOlder && (
          <Button small icon={ChevronRight} onClick={turn(onOlder)}>
            Older
          </Button>
        )}
      </div>
    </div>
  );
}
