import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { download } from "@/components/ui/download";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { historyCsv } from "@/lib/audit/export-csv";
import { buildExport, exportFileName, historyJson } from "@/lib/audit/export-json";
import type { HistoryFilter } from "@/lib/audit/filter";
import { type Gap, gapsOf } from "@/lib/audit/snapshot";
import { sleep } from "@/lib/near/sleep";
import { formatCount } from "@/lib/near/units";
import { Unread } from "./gaps";
import { useSnapshot } from "./use-snapshot";

const FORMATS = {
  csv: { type: "text/csv", write: historyCsv },
  json: { type: "application/json", write: historyJson },
};
type Format = keyof typeof FORMATS;

const SLICE_MS = 15;

/** Writes in slices, between which the page can answer. */
async function toBlob(pieces: Iterable<string>): Promise<Blob> {
  const slices: Blob[] = [];
  let slice = "";
  let startMs = performance.now();
  for (const piece of pieces) {
    slice += piece;
    // A hidden tab needs no pause, and its timers fire only once a second.
    if (performance.now() - startMs < SLICE_MS || document.hidden) continue;
    slices.push(new Blob([slice]));
    slice = "";
    await sleep(0);
    startMs = performance.now();
  }
  return new Blob([...slices, slice]);
}

export function ExportCard({
  accountIds,
  filter,
}: {
  accountIds: string[];
  filter: HistoryFilter;
}): ReactNode {
  const { read, progress, problem } = useSnapshot();
  const [format, setFormat] = useState<Format>("csv");
  const [saved, setSaved] = useState<{ name: string; entries: number; gaps: Gap[] } | null>(null);

  async function save(chosen: Format): Promise<void> {
    setFormat(chosen);
    setSaved(null);
    const snapshot = await read(accountIds);
    if (!snapshot) return;
    const exported = buildExport(snapshot, filter);
    const name = exportFileName(exported, chosen);
    download(name, FORMATS[chosen].type, await toBlob(FORMATS[chosen].write(exported)));
    const entries = exported.contracts.reduce((total, contract) => total + contract.entries.length, 0);
    setSaved({ name, entries, gaps: gapsOf(snapshot) });
  }

  return (
    <Card title="Export">
      <p className="text-muted">
        Every entry{Object.keys(filter).length > 0 && " that matches the filter"}, read at one block and
        stamped with the network and each contract's code hash. Keep the JSON:{" "}
        <code className="whitespace-nowrap font-mono text-xs">airlock history --check</code> will tell you if
        an entry ever changes or vanishes.
      </p>
      <div className="flex flex-wrap gap-2">
        {(["csv", "json"] as const).map((kind) => (
          <Button
            key={kind}
            icon={Download}
            busy={Boolean(progress) && format === kind}
            onClick={() => save(kind)}
          >
            Export {kind.toUpperCase()}
          </Button>
        ))}
      </div>
      {progress}
      {problem && <ErrorNotice title="Nothing was exported" error={problem} onRetry={() => save(format)} />}
      {saved && (
        <>
          <Notice tone="info" live>
            Saved {formatCount(saved.entries, "entry", "entries")} to {saved.name}.
          </Notice>
          <Unread gaps={saved.gaps} onRetry={() => save(format)} />
        </>
      )}
    </Card>
  );
}
