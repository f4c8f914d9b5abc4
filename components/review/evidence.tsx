import type { ReactNode } from "react";
import { Changes } from "@/components/inspect/changes";
import { formatBytes, formatCount, formatGas, formatNumber } from "@/lib/near/units";
import type { Review } from "@/lib/review/model";
import { Coverage } from "./coverage";
import { InitCallFacts } from "./init-call-facts";
import { Part } from "./part";
import { RehearsalReport } from "./rehearsal-report";
import { Views } from "./views";

function changesGist({ changes }: Review): string {
  if (!changes) return "Not compared";
  const { identical, sizeChange, methodsAdded, methodsRemoved, callerChanges = [] } = changes.comparison;
  if (identical) return "Nothing";
  const breaking = callerChanges.filter(({ impact }) => impact === "breaks").length;
  const parts = [
    sizeChange === 0
      ? "The same size"
      : `${formatBytes(Math.abs(sizeChange))} ${sizeChange < 0 ? "smaller" : "larger"}`,
    methodsAdded.length > 0 && `${formatCount(methodsAdded.length, "method")} added`,
    methodsRemoved.length > 0 && `${formatCount(methodsRemoved.length, "method")} removed`,
    breaking > 0 && formatCount(breaking, "breaking ABI change"),
  ];
  return parts.filter(Boolean).join(" · ");
}

function rehearsalGist({ rehearsal }: Review): string {
  if (rehearsal.status === "not-done") return "Not done";
  return rehearsal.status === "failed" ? "Failed" : `Went through, using ${formatGas(rehearsal.gasBurnt)}`;
}

/** What the verdict rests on, each part one step away. */
export function Evidence({ review }: { review: Review }): ReactNode {
  const { changes, initCall, rehearsal, account } = review;
  return (
    <>
      {rehearsal.status === "succeeded" && (
        <>
          <Coverage coverage={rehearsal.behaviour.coverage} />
          <Views compared={rehearsal.views} />
        </>
      )}
      <Part title="What changes" gist={changesGist(review)}>
        <InitCallFacts call={initCall} />
        {changes ? (
          <Changes changes={changes} />
        ) : (
          <p className="text-muted">The old or the new code is not at hand.</p>
        )}
      </Part>
      <Part title="Rehearsal" gist={rehearsalGist(review)}>
        <RehearsalReport rehearsal={rehearsal} />
        <p className="text-muted text-xs">
          On a copy at block {formatNumber(account.blockHeight)}. Nothing was signed or sent.
        </p>
      </Part>
    </>
  );
}
