import { type ReactNode, useState } from "react";
import { Untrusted } from "@/components/ui/text";
import type { DiffLine } from "@/lib/review/behaviour/model";

const FIRST_LINES = 7;
/** Folding fewer lines than this away would save no room. */
const MIN_FOLDED = 3;

// What is new is not green, since it may well be the damage.
const KINDS: Record<DiffLine["kind"], { label: string; look: string }> = {
  same: { label: "", look: "" },
  added: { label: "after", look: "bg-info-soft text-info" },
  removed: { label: "before", look: "bg-bad-soft text-bad" },
  gap: { label: "", look: "font-sans text-muted" },
};

/** A long one opens on its first difference. */
export function Diff({ lines }: { lines: DiffLine[] }): ReactNode {
  const [whole, setWhole] = useState(false);
  const long = lines.length >= FIRST_LINES + MIN_FOLDED;
  const differs = lines.findIndex(({ kind }) => kind === "added" || kind === "removed");
  const start = Math.max(0, Math.min(differs - 1, lines.length - FIRST_LINES));
  return (
    <div className="overflow-hidden rounded-md border py-1 text-xs leading-relaxed">
      {(long && !whole ? lines.slice(start, start + FIRST_LINES) : lines).map(({ kind, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: lines repeat, and never reorder
        <div
          key={index}
          className={`grid grid-cols-[3.5rem_minmax(0,1fr)] pr-2 font-mono ${KINDS[kind].look}`}
        >
          <span className="select-none pl-2.5 font-medium font-sans">{KINDS[kind].label}</span>
          <Untrusted text={text} />
        </div>
      ))}
      {long && (
        <button type="button" className="link ml-2.5 min-h-6 text-muted" onClick={() => setWhole(!whole)}>
          {whole ? "Show less" : `Show all ${lines.length} lines`}
        </button>
      )}
    </div>
  );
}
