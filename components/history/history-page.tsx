"use client";

import { Inbox, X } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { FILTER_FIELDS, type FilterField, parseFilter } from "@/lib/audit/filter";
import { useNetwork } from "@/lib/queries/reading/connection";
import { setParams, useHref } from "@/lib/queries/routes";
import { useWatchlist } from "@/lib/queries/stored/watchlist";
import { ExportCard } from "./export-card";
import { FeedView } from "./feed-view";
import { FilterForm } from "./filter-form";
import { LookUpCard } from "./look-up-card";

const NO_FILTER = Object.fromEntries([...FILTER_FIELDS, "page"].map((field) => [field, ""]));

function NothingListed(): ReactNode {
  const href = useHref();
  const add = (
    <Link href={href("/")} prefetch={false} className={buttonClass()}>
      Add contracts
    </Link>
  );
  return (
    <Card title="Past proposals" flush>
      <Empty icon={Inbox} title={`No contracts are listed for ${useNetwork().label}`} action={add}>
        This page gathers the history of every contract on your list.
      </Empty>
    </Card>
  );
}

function Histories(): ReactNode {
  const params = useSearchParams();
  const { contracts } = useWatchlist();
  const text = (field: FilterField): string => params.get(field) ?? "";
  const { filter, problems } = parseFilter(text);
  const listed = useMemo(() => contracts.map(({ accountId }) => accountId), [contracts]);
  const accountIds = useMemo(() => (filter.contract ? [filter.contract] : listed), [filter.contract, listed]);
  const page = Number(/^[1-9]\d{0,5}$/.exec(params.get("page") ?? "")?.[0] ?? 1);
  if (accountIds.length === 0) return <NothingListed />;

  const clear = FILTER_FIELDS.some(text) && (
    <Button small icon={X} onClick={() => setParams(NO_FILTER)}>
      Clear the filter
    </Button>
  );
  return (
    <>
      <div className="grid items-start gap-4 lg:grid-cols-[2fr_1fr]">
        <LookUpCard accountIds={accountIds} />
        <ExportCard {...{ accountIds, filter }} />
      </div>
      <Card title="Past proposals" aside={clear} flush>
        <FilterForm accountIds={listed} {...{ filter, problems, text }} />
        <FeedView {...{ accountIds, filter, page }} />
      </Card>
    </>
  );
}

export function HistoryPage(): ReactNode {
  return (
    <Page
      title="History"
      lead="Every closed proposal of the listed contracts, as the contracts themselves record it."
    >
      {/* Nothing that was read on one network may linger on another. */}
      <Histories key={useNetwork().key} />
    </Page>
  );
}
