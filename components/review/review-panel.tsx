import { RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Changes } from "@/components/inspect/changes";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Loading, ProgressBar } from "@/components/ui/states";
import { formatNumber } from "@/lib/near/units";
import type { ReviewState } from "@/lib/queries/reviewing/review";
import type { Review } from "@/lib/review/model";
import { Findings, summarise } from "./findings";
import { InitCallFacts } from "./init-call-facts";
import { Part } from "./part";
import { RehearsalReport } from "./rehearsal-report";
import { Views } from "./views";

interface Props {
  review: ReviewState;
  /** Starts a transfer of so many yoctoNEAR to the contract. */
  onTopUp: (amount: bigint) => void;
}

/** What is wrong with an upgrade, what it changes, and how it went on a copy of the contract. */
export function ReviewPanel({ review, onTopUp }: Props): ReactNode {
  const { status, result, leaving } = review;
  if (status === "idle") return null;
  const running = status === "running";
  const summary = result && summarise(result.findings);
  const aside = (
    <>
      <span role="status">{summary && !running && <Badge tone={summary.tone}>{summary.words}</Badge>}</span>
      <Button small icon={running ? undefined : RotateCw} onClick={running ? review.cancel : review.runAgain}>
        {running ? "Cancel review" : "Run again"}
      </Button>
    </>
  );
  return (
    <Card title="Review" aside={aside} flush>
      <div className="divide-y">
        {/* Above what a new run replaces, so that ticking it keeps the keyboard's focus. */}
        {leaving && (leaving.declared || result?.findings.some((finding) => finding.unlessLeaving)) && (
          <div className="px-4 py-3">
            <Checkbox checked={leaving.declared} onChange={leaving.declare}>
              We mean to give up this way of upgrading the contract
            </Checkbox>
          </div>
        )}
        {status !== "done" && (
          <div className="flex flex-col gap-2 p-4">
            <Unfinished review={review} />
          </div>
        )}
        {result && <Parts review={review} result={result} onTopUp={onTopUp} />}
      </div>
    </Card>
  );
}

function Unfinished({ review: { status, progress, problem, result } }: Pick<Props, "review">): ReactNode {
  if (problem) return <ErrorNotice title="The review failed" error={problem} />;
  if (status === "cancelled") {
    return (
      <Notice tone="warn" title="The review was cancelled" live>
        {result ? "Below is the last one that finished." : "Nothing was checked or rehearsed."}
      </Notice>
    );
  }
  return (
    <>
      <Loading>{progress.step}…</Loading>
      <ProgressBar label="Review progress" fraction={progress.fraction} />
    </>
  );
}

function Parts({ review, result, onTopUp }: Props & { result: Review }): ReactNode {
  const { findings, changes, initCall, rehearsal, account } = result;
  return (
    <>
      <Findings findings={findings} onTopUp={onTopUp} />
      <Part title="What changes">
        <InitCallFacts call={initCall} />
        {changes ? (
          <Changes changes={changes} />
        ) : (
          <p className="text-muted">Not compared: the old or the new code is not at hand.</p>
        )}
      </Part>
      <Part
        title="Rehearsal"
        lead={`On a copy at block ${formatNumber(account.blockHeight)}. Nothing was signed or sent.`}
      >
        <RehearsalReport rehearsal={rehearsal} />
      </Part>
      {rehearsal.status === "succeeded" && (
        <Part title="Views before and after">
          <Views compared={rehearsal.views} added={review.views} onChange={review.setViews} />
        </Part>
      )}
    </>
  );
}
