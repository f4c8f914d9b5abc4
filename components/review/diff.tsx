import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Untrusted } from "@/components/ui/text";
import type { DiffLine } from "@/lib/review/rehearsal/model";

const KINDS: Record<DiffLine["kind"], { sign: string; spoken: string; look: string }> = {
  same: { sign: "", spoken: "", look: "" },
  added: { sign: "+", spoken: "Added: ", look: "bg-good-soft text-good" },
  removed: { sign: "−", spoken: "Removed: ", look: "bg-bad-soft text-bad" },
  gap: { sign: "⋯", spoken: "", look: "font-sans text-muted" },
};

export function Diff({ lines, first = 24 }: { lines: DiffLine[]; first?: number }): ReactNode {
  const [whole, setWhole] = useState(false);
  // The short form opens on the first difference.
  const differs = lines.findIndex(({ kind }) => kind === "added" || kind === "removed");
  const start = Math.max(0, Math.min(differs - 1, lines.length - first));
  return (
    <>
      <div className="overflow-hidden rounded-md border py-1 font-mono text-xs leading-relaxed">
        {(whole ? lines : lines.slice(start, start + first)).map(({ kind, text }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: lines repeat, and never reorder
          <div key={index} className={`grid grid-cols-[1.75rem_minmax(0,1fr)] pr-2 ${KINDS[kind].look}`}>
            <span aria-hidden className="select-none text-center">
              {KINDS[kind].sign}
            </span>
            <span>
              <span className="sr-only select-none">{KINDS[kind].spoken}</span>
              <Untrusted text={text} />
            </span>
          </div>
        ))}
      </div>
      {lines.length > first && (
        <Button small className="self-start" onClick={() => setWhole(!whole)}>
          {whole ? "Show less" : `Show all ${lines.length} lines`}
        </Button>
      )}
    </>
  );
}
