import { formatBytes, formatNear } from "@/lib/near/units";
import type { Binary, Changes } from "@/lib/review/model";
import { callerFacts } from "@/lib/review/report/evidence-facts";
import type { Comparison } from "@/lib/wasm/compare";
import { names, type Row, rows } from "./layout";
import type { Line } from "./terminal";

function comparisonLines(comparison: Comparison): Line[] {
  if (comparison.identical) return ["  Nothing: the two are the same code."];
  const { sizeChange } = comparison;
  return rows(
    ["Size", `${sizeChange < 0 ? "" : "+"}${formatBytes(sizeChange)}`],
    ["Methods added", names(comparison.methodsAdded) || "none"],
    ["Methods removed", names(comparison.methodsRemoved) || "none"],
    ["Can now", names(comparison.powersAdded)],
    ["Can no longer", names(comparison.powersRemoved)],
    ["New host calls", names(comparison.hostFunctionsAdded)],
    ...callerFacts(comparison),
  );
}

export function claimRows({ metadata, unreadable }: Binary): Row[] {
  return [
    ["Claims version", metadata?.version],
    ["Claims source", metadata?.build?.source ?? metadata?.link],
    ...unreadable.map((sentence): Row => ["Unreadable", sentence]),
  ];
}

export function changeLines({ before, after, comparison, storageCostChange }: Changes): Line[] {
  return [
    ...comparisonLines(comparison),
    ...rows(
      ["Storage cost", `${storageCostChange < 0n ? "" : "+"}${formatNear(storageCostChange)}`],
      ["Claimed before", before.metadata?.version],
      ...claimRows(after),
    ),
  ];
}
