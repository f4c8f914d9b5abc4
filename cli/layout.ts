import { hexToBase58 } from "@/lib/near/bytes";
import { nsToDate } from "@/lib/near/units";
import type { Line } from "./terminal";

const LABEL_WIDTH = 16;
const MAX_NAMES = 200;

/** A label and its value. One without a value is left out. */
export type Row = [label: string, value: string | null | undefined | false];

/** A text of several lines is set behind a bar, so that the chain's line breaks cannot start a line of ours. */
export function labelled(label: string, width: number, text: string, maxLines = Infinity): string[] {
  const lines = text.replaceAll("\t", "  ").split(/\r?\n/);
  const more = lines.length > maxLines ? [`… ${lines.length - maxLines} more lines`] : [];
  const bar = lines.length > 1 ? "| " : "";
  return [...lines.slice(0, maxLines), ...more].map(
    (line, index) => `${(index === 0 ? label : "").padEnd(width)} ${bar}${line}`,
  );
}

export function rows(...facts: Row[]): Line[] {
  return facts.flatMap(([label, value]) =>
    value ? labelled(label, LABEL_WIDTH, value).map((line) => `  ${line}`) : [],
  );
}

export function section(title: string, lines: Line[]): Line[] {
  return lines.some(Boolean) ? ["", { text: title, style: "bold" }, ...lines] : [];
}

export function checksumRows(label: string, checksum: string): Row[] {
  return [
    [label, checksum],
    ["  in base58", hexToBase58(checksum)],
  ];
}

export function time(ns: bigint): string {
  return `${nsToDate(ns).toISOString().replace("T", " ").replace(/\..*/, "")} UTC`;
}

export function names(all: readonly string[]): string {
  const shown = all.slice(0, MAX_NAMES).join(", ");
  return all.length > MAX_NAMES ? `${shown} and ${all.length - MAX_NAMES} more` : shown;
}
