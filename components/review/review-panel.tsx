import { RotateCw } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { SourcePart } from "@/components/source/source-part";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { ReviewState } from "@/lib/queries/reviewing/review";
import { Evidence } from "./evidence";
import { type FindingActions, Findings, PassedChecks } from "./findings";
import { OwnCalls, type Replayer } from "./own-calls";
import { ReportButton } from "./report-button";
import { Running, Verdict } from "./verdict";

interface Props extends Pick<FindingActions, "onTopUp"> {
  review: ReviewState;
}

/** The verdict on an upgrade, the findings with the worst first, and then the evidence, folded. */
export function ReviewPanel({ review, onTopUp }: Props): ReactNode {
  const { status, result, origin, leaving, progress } = review;
  const ownCalls = useRef<Replayer>(null);
  if (status === "idle") return null;
  const running = status === "running";
  const findings = result?.findings ?? (running ? progress.findings : null) ?? [];
  const aside = (
    <>
      {result && origin && <ReportButton review={result} origin={origin} />}
      <Button small icon={running ? undefined : RotateCw} onClick={running ? review.cancel : review.runAgain}>
        {running ? "Cancel review" : "Run again"}
      </Button>
    </>
  );
  return (
    <Card landmark="review" title="Review" aside={aside} flush>
      <div className="divide-y overflow-hidden rounded-b-lg">
        <div role="status">
          {result && <Verdict verdict={result.verdict} />}
          {running && <Running progress={progress} />}
        </div>
        {!running && status !== "done" && <Unfinished review={review} />}
        <Findings findings={findings} onTopUp={onTopUp} onReplay={(call) => ownCalls.current?.replay(call)} />
        {leaving && (leaving.declared || findings.some((finding) => finding.unlessLeaving)) && (
          <div className="px-4 py-3">
            <Checkbox checked={leaving.declared} onChange={leaving.declare}>
              We mean to give up this way of upgrading the contract
            </Checkbox>
          </div>
        )}
        <div className="divide-y bg-page/60 empty:hidden">
          <PassedChecks findings={findings} soFar={!result} />
          {result && <Evidence review={result} />}
          {result?.changes && origin && <SourcePart changes={result.changes} origin={origin} />}
          <OwnCalls ref={ownCalls} review={review} />
        </div>
      </div>
    </Card>
  );
}

function Unfinished({ review: { problem, result } }: Pick<Props, "review">): ReactNode {
  return (
    <div className="p-4">
      {problem ? (
        <ErrorNotice title="The review failed" error={problem} />
      ) : (
        <Notice tone="warn" title="The review was cancelled" live>
          {result ? "This is the last one that finished." : "Nothing was checked or rehearsed."}
        </Notice>
      )}
    </div>
  );
}
