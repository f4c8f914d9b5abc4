"use client";

import { ChevronLeft, ChevronRight, Inbox } from "lucide-react";
import dynamic from "next/dynamic";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CONTROL } from "@/components/ui/field";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useClockReading } from "@/lib/queries/reading/contract";
import { useWaiting } from "@/lib/queries/reading/waiting";
import { setParams } from "@/lib/queries/routes";
import { useSetupRecords } from "@/lib/queries/stored/setup-records";
import { useWatchlist, type Watchlist } from "@/lib/queries/stored/watchlist";
import { AddContract } from "./add-contract";
import { ContractRow } from "./contract-row";
import { DemoGuide } from "./demo-guide";

// `ssr: false` gives each its own Suspense boundary. Without one, the whole page would wait for it.
const WatchlistTools = dynamic(
  async () => (await import("@/components/watchlist/watchlist-tools")).WatchlistTools,
  { ssr: false },
);
const UnfinishedSetups = dynamic(
  async () => (await import("@/components/setup/unfinished-setups")).UnfinishedSetups,
  { ssr: false },
);

const PAGE_SIZE = 20;

export function ListPage(): ReactNode {
  const watchlist = useWatchlist();
  const { contracts } = watchlist;
  const { demo } = useNetwork();
  const setups = useSetupRecords().all;
  return (
    <Page
      title="Contracts"
      lead="Upgrades wait here until their owners have checked them."
      actions={<WatchlistTools />}
    >
      {contracts.length > 0 && <ClockReading />}
      {setups.length > 0 && <UnfinishedSetups />}
      {demo && <DemoGuide demo={demo} />}
      {contracts.length > 0 && <ContractList {...watchlist} />}
      <AddContract />
    </Page>
  );
}

/** A component, so that its request goes out ahead of the rows', which all need the time. */
function ClockReading(): null {
  useClockReading();
  return null;
}

function ContractList({ contracts, isHosted, remove }: Watchlist): ReactNode {
  const params = useSearchParams();
  const waiting = useWaiting(contracts);
  const search = params.get("q") ?? "";
  const wanted = search.trim().toLowerCase();
  const found = contracts
    .filter(({ accountId, label = "" }) => `${accountId} ${label}`.toLowerCase().includes(wanted))
    .sort(
      (a, b) => Number(waiting.accountIds.has(b.accountId)) - Number(waiting.accountIds.has(a.accountId)),
    );
  const pages = Math.ceil(found.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(pages, Math.floor(Number(params.get("page"))) || 1));
  const start = (page - 1) * PAGE_SIZE;
  const shown = found.slice(start, start + PAGE_SIZE);

  const searchBox = (contracts.length > 8 || search) && (
    <input
      type="search"
      aria-label="Find a contract"
      placeholder="Find a contract"
      defaultValue={search}
      onChange={(event) => setParams({ q: event.target.value, page: "" })}
      className={CONTROL}
    />
  );
  return (
    <Card title="Under governance" aside={searchBox} flush>
      {found.length === 0 && <Empty icon={Inbox} title="No listed contract has such a name" />}
      <ul className="divide-y">
        {shown.map((listed) => (
          <ContractRow
            key={listed.accountId}
            listed={listed}
            waiting={waiting.accountIds.has(listed.accountId)}
            onRemove={isHosted(listed.accountId) ? undefined : () => remove(listed.accountId)}
          />
        ))}
      </ul>
      {pages > 1 && (
        <div className="flex flex-wrap items-center justify-between gap-2 border-t px-4 py-2 text-muted">
          <p>
            {start + 1} to {start + shown.length} of {found.length}
            {waiting.unread > 0 && `. Still looking through ${waiting.unread} for any that wait for you`}
          </p>
          <div className="flex gap-2">
            {page > 1 && (
              <Button small icon={ChevronLeft} onClick={() => setParams({ page: String(page - 1) })}>
                Previous
              </Button>
            )}
            {page < pages && (
              <Button small icon={ChevronRight} onClick={() => setParams({ page: String(page + 1) })}>
                Next
              </Button>
            )}
          </div>
        </div>
      )}
    </Card>
  );
}
