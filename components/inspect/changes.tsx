import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { formatBytes, formatNear } from "@/lib/near/units";
import type { Changes as ChangesModel } from "@/lib/review/model";
import { CallerChanges } from "./caller-changes";
import { Claims } from "./claims";
import { PowersCaveat } from "./powers-caveat";
import { Symbols } from "./symbols";

/** How one binary differs from the one that it would replace. */
export function Changes({ changes }: { changes: ChangesModel }): ReactNode {
  const { before, after, comparison } = changes;
  if (comparison.identical) {
    return (
      <Notice tone="info" title="Nothing changes">
        The two are the same code, byte for byte.
      </Notice>
    );
  }
  return (
    <div className="flex flex-col gap-3">
      <Facts>
        <Fact label="Size">
          {formatBytes(before.inspection.size)} to {formatBytes(after.inspection.size)}
          <span className="text-muted">: {describeGrowth(changes)}</span>
        </Fact>
        <Fact label="Methods">
          <Difference added={comparison.methodsAdded} removed={comparison.methodsRemoved} />
        </Fact>
        <Fact label="Arguments">
          <CallerChanges changes={comparison.callerChanges} />
        </Fact>
        <Fact label="Powers">
          <Powers added={comparison.powersAdded} removed={comparison.powersRemoved} />
          <PowersCaveat inspection={after.inspection} />
        </Fact>
        <Fact label="Host functions">
          <Difference added={comparison.hostFunctionsAdded} removed={comparison.hostFunctionsRemoved} />
        </Fact>
      </Facts>
      <Claims binary={after} before={before} />
    </div>
  );
}

function describeGrowth({ comparison: { sizeChange }, storageCostChange }: ChangesModel): string {
  if (sizeChange === 0) return "the same size, with other bytes";
  return sizeChange > 0
    ? `${formatBytes(sizeChange)} more, which locks ${formatNear(storageCostChange)} for storage`
    : `${formatBytes(-sizeChange)} less, which frees ${formatNear(-storageCostChange)}`;
}

interface Lists {
  added: string[];
  removed: string[];
}

function Difference({ added, removed }: Lists): ReactNode {
  const groups = Object.entries({ added, removed }).filter(([, names]) => names.length > 0);
  if (groups.length === 0) return <span className="text-muted">None added or removed</span>;
  return (
    <div className="flex flex-col gap-1.5">
      {groups.map(([verb, names]) => (
        <div key={verb} className="grid @md:grid-cols-[5.5rem_minmax(0,1fr)] items-baseline gap-x-2 gap-y-1">
          <span className="font-medium">
            {names.length} {verb}
          </span>
          <div>
            <Symbols names={names} />
          </div>
        </div>
      ))}
    </div>
  );
}

function Powers({ added, removed }: Lists): ReactNode {
  return (
    <ul className="flex flex-col gap-0.5">
      {added.length === 0 && <li className="text-muted">No new ones</li>}
      {added.map((power) => (
        <li key={power} className="font-medium text-warn">
          <TriangleAlert className="mr-1.5 inline size-4 align-text-bottom" aria-hidden />
          Can now {power}
        </li>
      ))}
      {removed.map((power) => (
        <li key={power}>Can no longer {power}</li>
      ))}
    </ul>
  );
}
