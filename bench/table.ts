import type { Figure } from "./figure";

const numbers = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

function formatNumber(value: number): string {
  return Number.isInteger(value) ? value.toLocaleString("en-US") : numbers.format(value);
}

/** Written so that a value that is not a number misses its goal. */
export function missesGoal({ value, goal }: Figure): boolean {
  return goal !== undefined && !(value <= goal);
}

function toRow(figure: Figure): string[] {
  const { name, value, unit, goal } = figure;
  const measured = [name, `${formatNumber(value)} ${unit}`];
  if (goal === undefined) return [...measured, "", ""];
  return [...measured, `≤ ${formatNumber(goal)} ${unit}`, missesGoal(figure) ? "MISSED" : "met"];
}

/** A Markdown table that also lines up in a terminal. */
export function formatTable(figures: Figure[]): string {
  const header = ["Figure", "Measured", "Goal", "Result"];
  const rows = figures.map(toRow);
  const widths = header.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i]?.length ?? 0)));
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join(" | ")} |`)
    .join("\n");
}
