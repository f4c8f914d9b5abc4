"use client";

import { ArrowLeftRight, FileSearch } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ChecksumCompare } from "@/components/files/checksum-compare";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Empty, Loading, ProgressBar } from "@/components/ui/states";
import { type Inspecting, useInspect } from "@/lib/queries/reviewing/inspect";
import { Changes } from "./changes";
import { FileCard } from "./file-card";

export function InspectPage(): ReactNode {
  const [first, setFirst] = useState<DroppedWasm | null>(null);
  const [second, setSecond] = useState<DroppedWasm | null>(null);
  const work = useInspect(first?.code, second?.code);
  const isPair = first !== null && second !== null;
  const single = isPair ? null : (first ?? second);

  function swap(): void {
    setFirst(second);
    setSecond(first);
  }

  const card = (file: DroppedWasm | null, side: string, onRemove: () => void): ReactNode =>
    file && (
      <FileCard
        file={file}
        side={isPair ? side : undefined}
        inspection={work.inspections.get(file.code)}
        binary={work.binary}
        onRemove={onRemove}
      />
    );

  return (
    <Page
      title="Inspect"
      lead="Look inside a contract’s file, or compare two. They never leave this browser."
    >
      <div className="grid items-start gap-4 rounded-lg border bg-card p-4 md:grid-cols-2">
        <WasmDrop label="WASM file" file={first} onFile={setFirst} />
        <WasmDrop label="Newer version to compare" file={second} onFile={setSecond} />
      </div>
      {!first && !second && (
        <Empty icon={FileSearch} title="No file yet">
          One file shows its checksums, its methods and whether NEAR would run it. Two show what an upgrade
          from the first to the second changes.
        </Empty>
      )}
      {isPair && work.changes && (
        <Card
          title="What changes"
          aside={
            <Button small icon={ArrowLeftRight} onClick={swap}>
              Swap old and new
            </Button>
          }
        >
          <Changes changes={work.changes} />
        </Card>
      )}
      {isPair && <Status work={work} />}
      <div className={`grid items-start gap-4 empty:hidden ${isPair ? "lg:grid-cols-2" : ""}`}>
        {card(first, "Old", () => setFirst(null))}
        {card(second, "New", () => setSecond(null))}
      </div>
      {!isPair && <Status work={work} />}
      {single && (
        <Card title="Check it against a checksum">
          <ChecksumCompare expected={single.checksum} />
        </Card>
      )}
    </Page>
  );
}

function Status({ work: { progress, error, cancelled, cancel, restart } }: { work: Inspecting }): ReactNode {
  if (error) return <ErrorNotice title="Could not finish the inspection" error={error} onRetry={restart} />;
  if (!progress) return null;
  if (cancelled) {
    return (
      <Notice
        tone="neutral"
        title="Cancelled"
        action={
          <Button small onClick={restart}>
            Start again
          </Button>
        }
        live
      >
        The inspection is incomplete.
      </Notice>
    );
  }
  return (
    <div className="flex flex-col gap-2 rounded-lg border bg-card p-4">
      <div className="flex items-center justify-between gap-3">
        <Loading>{progress.step}…</Loading>
        <Button small onClick={cancel}>
          Cancel
        </Button>
      </div>
      <ProgressBar label="Inspection" fraction={progress.fraction} />
    </div>
  );
}
