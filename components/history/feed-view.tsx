import { History } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useStaleAge } from "@/components/ui/read-state";
import { Empty, Loading } from "@/components/ui/states";
import type { HistoryFilter } from "@/lib/audit/filter";
import { isFailure } from "@/lib/audit/snapshot";
import { useFeed } from "@/lib/queries/reading/history";
import { setParams } from "@/lib/queries/routes";
import { EntryList, Pager } from "./entry-list";
import { Unread, Unrecorded } from "./gaps";

const PAGE_SIZE = 20;

interface Props {
  accountIds: string[];
  filter: HistoryFilter;
  /** From 1. */
  page: number;
}

function Nothing({ filter, page }: Props): ReactNode {
  if (page > 1) return <Empty icon={History} title="There are no older entries" />;
  if (Object.keys(filter).length > 0) return <Empty icon={History} title="No entry matches this filter" />;
  return (
    <Empty icon={History} title="No history yet">
      A proposal is listed here once it has been deployed, rejected or otherwise closed.
    </Empty>
  );
}

export function FeedView(props: Props): ReactNode {
  const { accountIds, filter, page } = props;
  const { query, partial } = useFeed(accountIds, filter, page * PAGE_SIZE);
  const age = useStaleAge(query);
  const feed = query.data ?? partial;
  const start = (page - 1) * PAGE_SIZE;
  const rows = feed?.rows.slice(start) ?? [];
  const gaps = feed?.gaps ?? [];
  const failed = gaps.some(({ problem }) => isFailure(problem));
  const turnTo = (next: number) => () => setParams({ page: next > 1 ? String(next) : "" });

  return (
    <>
      <div className="flex flex-col gap-3 border-b p-4 empty:hidden">
        <Unread gaps={gaps} onRetry={() => query.refetch()} />
        {query.isPending && (
          <Loading>
            Reading the history…
            <span aria-hidden className="tabular-nums">
              {feed && `${feed.contractsRead} of ${accountIds.length} contracts, ${feed.entriesRead} entries`}
            </span>
          </Loading>
        )}
        {age && (
          <p className="flex flex-wrap items-center gap-3 text-muted">
            This was read {age} ago.
            <Button small busy={query.isFetching} onClick={() => query.refetch()}>
              Read again
            </Button>
          </p>
        )}
      </div>
      {rows.length > 0 && <EntryList rows={rows} named />}
      {query.data && rows.length === 0 && !failed && <Nothing {...props} />}
      <Pager
        caption={rows.length > 0 ? `${start + 1} to ${start + rows.length}, newest first` : ""}
        onNewer={page > 1 && turnTo(page - 1)}
        onOlder={(feed?.more ?? page > 1) && turnTo(page + 1)}
      />
      <div className="border-t p-4 empty:hidden">
        <Unrecorded gaps={gaps} />
      </div>
    </>
  );
}
