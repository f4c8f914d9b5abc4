import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Name, Untrusted } from "@/components/ui/text";
import type { ListedContract } from "@/lib/audit/listed-contract";
import { parseWatchlist, type SkippedEntry, type WatchlistImport } from "@/lib/audit/watchlist-import";
import { type Problem, toProblem } from "@/lib/near/error";
import { plural } from "@/lib/near/units";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

/** More rows than this would stall the page, and nobody would read them. */
const MAX_ROWS = 1000;

function readList(list: string | Uint8Array, network: string): WatchlistImport & { problem?: Problem } {
  try {
    return parseWatchlist(list, network);
  } catch (error) {
    return { contracts: [], skipped: [], problem: toProblem(error) };
  }
}

function Skipped({ entries }: { entries: SkippedEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  const title = `${entries.length} ${plural(entries.length, "entry", "entries")} cannot be used`;
  return (
    <Notice tone="warn" title={title}>
      <ul className="space-y-0.5">
        {entries.slice(0, MAX_ROWS).map(({ where, text, reason }) => (
          <li key={`${where} ${text}`}>
            {where}: “<Name>{text}</Name>”. {reason}
          </li>
        ))}
        {entries.length > MAX_ROWS && <li>And {entries.length - MAX_ROWS} more.</li>}
      </ul>
    </Notice>
  );
}

function Additions({ contracts }: { contracts: ListedContract[] }): ReactNode {
  if (contracts.length === 0) return null;
  return (
    <ul aria-label="Contracts to add" className="divide-y rounded-md border">
      {contracts.slice(0, MAX_ROWS).map(({ accountId, label, dao, interface: kind }) => (
        <li key={accountId} className="flex flex-wrap items-baseline gap-x-3 px-3 py-1.5">
          <Name>{accountId}</Name>
          <span className="min-w-0 text-muted text-xs">
            <Untrusted text={[label, kind, dao && `owned by ${dao}`].filter(Boolean).join(" · ")} />
          </span>
        </li>
      ))}
      {contracts.length > MAX_ROWS && (
        <li className="px-3 py-1.5">And {contracts.length - MAX_ROWS} more.</li>
      )}
    </ul>
  );
}

interface Props {
  title: string;
  list: string | Uint8Array;
  onClose: () => void;
  children: ReactNode;
}

/** Shows what a list would add and what it cannot, and adds nothing until asked. */
export function AddListDialog({ title, list, onClose, children }: Props): ReactNode {
  const watchlist = useWatchlist();
  const { contracts, skipped, note, problem } = readList(list, useNetwork().listKey);
  const listed = new Set(watchlist.contracts.map(({ accountId }) => accountId));
  // What is listed already keeps its label and its DAO, whatever another's list says of them.
  const fresh = contracts.filter(({ accountId }) => !listed.has(accountId));
  const known = contracts.length - fresh.length;

  function add(): void {
    watchlist.add(fresh);
    onClose();
  }
  const footer = (
    <>
      <Button
        variant="primary"
        disabledReason={fresh.length === 0 ? "There is nothing to add." : null}
        onClick={add}
      >
        Add {fresh.length || ""} {plural(fresh.length, "contract")}
      </Button>
      <Button onClick={onClose}>Cancel</Button>
    </>
  );
  return (
    <Dialog {...{ title, onClose, footer }}>
      {children}
      {problem && <ErrorNotice title="This list cannot be used" error={problem} />}
      <Skipped entries={skipped} />
      <p role="status" className="font-medium empty:hidden">
        {contracts.length > 0 &&
          `${fresh.length} to add${known > 0 ? `, ${known} already on your list` : ""}`}
      </p>
      {list.length === 0 && typeof list !== "string" && <Notice tone="warn">The file is empty.</Notice>}
      {note && <Notice tone="info">{note}</Notice>}
      <Additions contracts={fresh} />
    </Dialog>
  );
}
