import type { ReactNode } from "react";
import { DecisionPart } from "@/components/proposal/decision-card";
import { Name, Untrusted } from "@/components/ui/text";
import type { Review } from "@/lib/review/model";

/** What a signer must know of the route, beside the decision. Nothing until it has been rehearsed. */
export function RouteParts({ review }: { review: Review | null }): ReactNode {
  const route = review && review.rehearsal.status !== "not-done" ? review.rehearsal.route : null;
  if (!route) return null;
  const { name, delay, migration } = route;
  return (
    <>
      <DecisionPart title="Delay" value={delay ?? "None"}>
        <p className="text-muted">
          <Untrusted text={`It goes through ${name}.`} />
        </p>
      </DecisionPart>
      <DecisionPart title="Migration" value={migration ? <Name>{migration.method}</Name> : "None"}>
        {migration && (
          <p className={migration.failureLeavesNewCode ? "text-warn" : "text-muted"}>
            If it fails, the {migration.failureLeavesNewCode ? "new code stays live" : "old code stays"}
            {migration.failureIsHidden ? ", and the transaction still reads as a success." : "."}
          </p>
        )}
      </DecisionPart>
    </>
  );
}
