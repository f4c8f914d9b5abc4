import { type ReactNode, useState } from "react";
import { Untrusted } from "@/components/ui/text";
import type { DiffLine } from "@/lib/review/behaviour/model";
import { DIFF_LABELS } from "@/lib/review/report/wording";

const FIRST_LINES = 7;
/** Folding fewer lines than this away would save no room. */
const MIN_FOLDED = 3;

// What is new is not green, since it may well be the damage.
const LOOKS: Record<DiffLine["kind"], string> = {
  same: "",
  added: "bg-info-soft text-info",
  removed: "bg-bad-soft text-bad",
  gap: "font-sans text-muted",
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
        <div
          // biome-ignore lint/suspicious/noArrayIndexKey: lines repeat, and never reorder
          key={index}
          className={`grid grid-cols-[3.5rem_minmax(0,1fr)] pr-2 font-mono ${LOOKS[kind]}`}
        >
          <span className="select-none pl-2.5 font-medium font-sans">{DIFF_LABELS[kind]}</span>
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
