import { expect, test } from "vitest";
import { formatTable } from "./table";

test("says of each goal whether it was met, and counts a broken measurement as missed", () => {
  const table = formatTable([
    { name: "Size", value: 512_345, unit: "B" },
    { name: "At the goal", value: 1.2, unit: "×", goal: 1.2 },
    { name: "Over", value: 1.23456, unit: "×", goal: 1.2 },
    { name: "Broken", value: Number.NaN, unit: "ms", goal: 100 },
  ]);
  expect(table.split("\n")).toEqual([
    "| Figure      | Measured  | Goal     | Result |",
    "| ----------- | --------- | -------- | ------ |",
    "| Size        | 512,345 B |          |        |",
    "| At the goal | 1.2 ×     | ≤ 1.2 ×  | met    |",
    "| Over        | 1.235 ×   | ≤ 1.2 ×  | MISSED |",
    "| Broken      | NaN ms    | ≤ 100 ms | MISSED |",
  ]);
});
