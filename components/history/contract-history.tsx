import { useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ErrorNotice } from "@/components/ui/notice";
import { Empty, Loading } from "@/components/ui/states";
import { keepsHistory } from "@/lib/audit/snapshot";
import type { Summary } from "@/lib/governance/model";
import { useConnection } from "@/lib/queries/reading/connection";
import { historyPageOptions } from "@/lib/queries/reading/history";
import { useHref } from "@/lib/queries/routes";
import { EntryList, Pager } from "./entry-list";

const PAGE_SIZE = 10;

function Pages({ contract }: { contract: Summary }): ReactNode {
  // The `before` of each page that was turned to.
  const [trail, setTrail] = useState<number[]>([]);
  const { data, error, refetch } = useQuery({
    ...historyPageOptions(useConnection(), contract, { before: trail.at(-1), limit: PAGE_SIZE }),
    placeholderData: (previous) => previous,
  });
  if (!data) {
    return (
      <div className="p-4">
        {error ? (
          <ErrorNotice title="Could not read the history" error={error} onRetry={() => refetch()} />
        ) : (
          <Loading>Reading the history…</Loading>
        )}
      </div>
    );
  }
  const { entries, next } = data;
  const total = contract.historyLength ?? entries.length;
  const first = total - (entries[0]?.index ?? 0);
  return (
    <>
      <EntryList rows={entries.map((entry) => ({ accountId: contract.accountId, entry }))} />
      <Pager
        caption={`${first} to ${first + entries.length - 1} of ${total}`}
        onNewer={trail.length > 0 && (() => setTrail(trail.slice(0, -1)))}
        onOlder={next !== null && (() => next !== trail.at(-1) && setTrail([...trail, next]))}
      />
    </>
  );
}

export function ContractHistory({ contract }: { contract: Summary }): ReactNode {
  const href = useHref();
  const { accountId, historyLength } = contract;
  if (!keepsHistory(contract)) {
    return (
      <Card title="History" flush>
        <Empty icon={History} title="This contract keeps no history">
          Its interface records no past upgrades on chain, so none can be listed.
        </Empty>
      </Card>
    );
  }
  const more = (
    <Link
      href={href("/history/", { contract: accountId })}
      prefetch={false}
      className={buttonClass({ small: true })}
    >
      Filter and export
    </Link>
  );
  return (
    <Card title="History" aside={historyLength !== 0 && more} flush>
      {historyLength === 0 ? (
        <Empty icon={History} title="No history yet">
          A proposal is listed here once it has been deployed, rejected or otherwise closed.
        </Empty>
      ) : (
        <Pages key={accountId} contract={contract} />
      )}
    </Card>
  );
}
