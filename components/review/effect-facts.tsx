import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact } from "@/components/ui/facts";
import { Name } from "@/components/ui/text";
import { formatBytes, formatNumber } from "@/lib/near/units";
import type { Change, Effects, RecordChange, RecordChanges } from "@/lib/review/rehearsal/model";
import { describeFunds } from "@/lib/review/report/route-facts";

const CHANGES: Change[] = ["added", "changed", "removed"];

export function EffectFacts({ effects }: { effects: Effects }): ReactNode {
  const { storageBytesBefore, storageBytesAfter, records, governanceRecords, accessKeys } = effects;
  const funds = describeFunds(effects.balanceChange);
  const growth = storageBytesAfter - storageBytesBefore;
  return (
    <>
      <Fact label="Storage">
        {formatBytes(storageBytesBefore)} to {formatBytes(storageBytesAfter)}
        <span className="text-muted">
          : {growth === 0 ? "no change" : `${formatBytes(Math.abs(growth))} ${growth > 0 ? "more" : "less"}`}
        </span>
      </Fact>
      <Fact label="Funds">
        {funds ? `The contract ${funds}` : <span className="text-muted">Its balance does not change</span>}
      </Fact>
      <Fact label="Storage keys">
        <div className="flex flex-col gap-1">
          <Records whose="The contract’s" changes={records} />
          {governanceRecords.listed.length > 0 && (
            <Records whose="Governance’s" changes={governanceRecords} />
          )}
        </div>
      </Fact>
      <Fact label="Access keys">
        {accessKeys.length === 0 && <span className="text-muted">None added, changed or removed</span>}
        {accessKeys.map(({ publicKey, permission, change }) => (
          <p key={publicKey}>
            <span className="font-medium capitalize">{change}:</span> <Name>{publicKey}</Name>,{" "}
            {permission === "full" ? "full access" : `for calls to ${permission.receiverId}`}
          </p>
        ))}
      </Fact>
    </>
  );
}

function sizes({ bytesBefore, bytesAfter }: RecordChange): string {
  return [bytesBefore, bytesAfter]
    .flatMap((bytes) => (bytes === null ? [] : formatBytes(bytes)))
    .join(" to ");
}

function Records({ whose, changes }: { whose: string; changes: RecordChanges }): ReactNode {
  const counts = CHANGES.filter((kind) => changes[kind] > 0).map(
    (kind) => `${formatNumber(changes[kind])} ${kind}`,
  );
  if (counts.length === 0) return <p className="text-muted">{whose}: none added, changed or removed</p>;
  const unlisted = changes.added + changes.changed + changes.removed - changes.listed.length;
  return (
    <Disclosure summary={`${whose}: ${counts.join(", ")}`}>
      <ul className="mb-1 flex flex-col gap-0.5 text-xs">
        {changes.listed.map((record, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: long keys are cut and may read the same
          <li key={index} className="grid grid-cols-[4rem_minmax(0,1fr)_auto] items-baseline gap-2">
            <span className="text-muted capitalize">{record.change}</span>
            <Name>{record.key}</Name>
            <span className="text-muted">{sizes(record)}</span>
          </li>
        ))}
        {unlisted > 0 && <li className="text-muted">and {formatNumber(unlisted)} more</li>}
      </ul>
    </Disclosure>
  );
}
