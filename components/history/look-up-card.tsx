import Link from "next/link";
import { type ReactNode, useCallback, useEffect, useMemo, useState } from "react";
import { useReferenceInput } from "@/components/files/use-reference-input";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import { describeLivePeriod, lookUpChecksum, type Sighting } from "@/lib/audit/look-up";
import { gapsOf, isFailure, type Snapshot } from "@/lib/audit/snapshot";
import { useHref } from "@/lib/queries/routes";
import { EntryList } from "./entry-list";
import { Unread, Unrecorded } from "./gaps";
import { useSnapshot } from "./use-snapshot";

const MAX_SHOWN = 10;

function Seen({ accountId, checksum, live, pending, closed }: Sighting): ReactNode {
  const href = useHref();
  return (
    <li className="min-w-0 rounded-md border">
      <div className="space-y-1 px-4 py-3">
        <Link href={href("/contract/", { id: accountId })} prefetch={false} className="link font-semibold">
          <Name>{accountId}</Name>
        </Link>
        <Checksum value={checksum} />
        {live.slice(0, MAX_SHOWN).map((period) => (
          <p key={String(period.fromNs)} className="font-medium">
            {describeLivePeriod(period).map((part) =>
              typeof part === "bigint" ? <Time key={part} ns={part} /> : part,
            )}
          </p>
        ))}
        {live.length === 0 && <p className="font-medium">Never deployed by governance.</p>}
        {pending && <p className="font-medium">Proposed, and open now.</p>}
        {closed.length > MAX_SHOWN && (
          <p className="text-muted">
            It was proposed {closed.length} times. These are the latest; an export has them all.
          </p>
        )}
      </div>
      {closed.length > 0 && (
        <div className="border-t">
          <EntryList rows={closed.slice(0, MAX_SHOWN).map((entry) => ({ accountId, entry }))} />
        </div>
      )}
    </li>
  );
}

function Unseen({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const partial = gapsOf(snapshot).some(({ problem }) => isFailure(problem));
  return (
    <Notice
      tone="neutral"
      title={partial ? "Not in the histories that could be read" : "No record of this code"}
      live
    >
      At block {snapshot.block.height} it is not live, open or on record. History holds only what went through
      governance: not a contract's first code, nor a deploy by a full-access key.
    </Notice>
  );
}

export function LookUpCard({ accountIds }: { accountIds: string[] }): ReactNode {
  const { reference, input } = useReferenceInput("A build to look up");
  const { read, progress, problem } = useSnapshot();
  const [snapshot, setSnapshot] = useState<Snapshot | null>(null);
  const search = useCallback(() => {
    setSnapshot(null);
    read(accountIds).then((result) => result && setSnapshot(result));
  }, [read, accountIds]);
  useEffect(() => {
    if (reference) search();
  }, [reference, search]);
  const sightings = useMemo(
    () => reference && snapshot && lookUpChecksum(reference.entries, snapshot.histories),
    [reference, snapshot],
  );

  const [only = ""] = accountIds;
  const scope = accountIds.length === 1 ? <Name>{only}</Name> : `the ${accountIds.length} listed contracts`;

  return (
    <Card
      title="Was this code ever proposed or live?"
      aside={<span className="text-muted text-xs">On {scope}</span>}
    >
      {input}
      {progress}
      {reference && problem && <ErrorNotice title="Could not look it up" error={problem} onRetry={search} />}
      {sightings && snapshot && (
        <>
          <Unread gaps={gapsOf(snapshot)} onRetry={search} />
          {sightings.length === 0 && <Unseen snapshot={snapshot} />}
          {sightings.length > 0 && (
            <>
              <p role="status" className="sr-only">
                Found on {sightings.length} of the contracts.
              </p>
              <ul className="flex flex-col gap-3">
                {sightings.map((sighting) => (
                  <Seen key={`${sighting.accountId} ${sighting.checksum}`} {...sighting} />
                ))}
              </ul>
            </>
          )}
          <Unrecorded gaps={gapsOf(snapshot)} />
        </>
      )}
    </Card>
  );
}
