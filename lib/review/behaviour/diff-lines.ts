import { diffArrays } from "diff";
import { revealLine } from "@/lib/near/text";
import { formatNumber } from "@/lib/near/units";
import type { DiffLine } from "./model";

const CONTEXT = 3;
const MAX_LINES = 300;
const MAX_LINE_LENGTH = 500;
/** Beyond so many edits the search is slow, and its result no more readable than old and new in full. */
const MAX_EDITS = 2000;

function isStructure(text: string): boolean {
  return /^[[{]/.test(text);
}

function gap(lines: number): DiffLine {
  return { kind: "gap", text: `${formatNumber(lines)} more lines` };
}

function linesOf(kind: DiffLine["kind"], lines: string[]): DiffLine[] {
  return lines.map((text) => ({ kind, text }));
}

/** A line diff with a little context. A line that only gained or lost its comma counts as the same. */
export function diffLines(before: string, after: string): DiffLine[] {
  const [old, current] = [before.split("\n"), after.split("\n")];
  const comparator = (a: string, b: string): boolean => a === b || a === `${b},` || b === `${a},`;
  const parts = diffArrays(old, current, {
    maxEditLength: MAX_EDITS,
    ...(isStructure(before) && { comparator }),
  }) ?? [
    { value: old, removed: true, added: false },
    { value: current, removed: false, added: true },
  ];
  const lines = parts.flatMap(({ value, added, removed }, index) => {
    if (added || removed) {
      const shown = linesOf(added ? "added" : "removed", value.slice(0, MAX_LINES / 3));
      return value.length > shown.length ? [...shown, gap(value.length - shown.length)] : shown;
    }
    const head = index === 0 ? 0 : CONTEXT;
    const tail = index === parts.length - 1 ? 0 : CONTEXT;
    const hidden = value.length - head - tail;
    if (hidden <= CONTEXT) return linesOf("same", value);
    return [
      ...linesOf("same", value.slice(0, head)),
      gap(hidden),
      ...linesOf("same", value.slice(head + hidden)),
    ];
  });
  const shown = lines
    .slice(0, MAX_LINES)
    .map(({ kind, text }) => ({ kind, text: revealLine(text, MAX_LINE_LENGTH) }));
  return lines.length > MAX_LINES
    ? [...shown, { kind: "gap", text: "The rest of the difference is not shown" }]
    : shown;
}
