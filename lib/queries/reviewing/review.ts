import { useEffect, useEffectEvent, useState } from "react";
import { describeAdapter } from "@/lib/governance/adapters";
import { type Problem, toProblem } from "@/lib/near/error";
import { stringifyJson } from "@/lib/near/json";
import { useConnection } from "@/lib/queries/reading/connection";
import type { CallRequest } from "@/lib/review/behaviour/model";
import { balanceMoved, reviewKey } from "@/lib/review/freshness";
import { notReviewed } from "@/lib/review/gate";
import type { Finding, Progress, Review, ReviewRequest } from "@/lib/review/model";
import type { ReviewOrigin } from "@/lib/review/report/reproduce";
import { reviewInWorker } from "./review-tasks";

/** How long the subject must stand still, so that typing an init call starts one review and not twenty. */
const SETTLE_MS = 400;
const STARTING: Progress = { step: "Downloading the code", fraction: 0 };

export interface ReviewState {
  status: "idle" | "running" | "done" | "cancelled" | "failed";
  /** For the signing gate: null until the review has ended, one way or another. */
  findings: Finding[] | null;
  /** Always of the present subject, code and balance. It stays while that same review runs again. */
  result: Review | null;
  progress: Progress;
  problem: Problem | null;
  /** What the result is of, for its report. */
  origin: Omit<ReviewOrigin, "chainId"> | null;
  /** The reviewer's own, views among them. */
  calls: CallRequest[];
  setCalls(calls: CallRequest[]): void;
  /** The reviewer's word that the upgrade is meant to leave governance. Null where a proposal records that. */
  leaving: { declared: boolean; declare(declared: boolean): void } | null;
  cancel(): void;
  runAgain(): void;
}

type Ending =
  { run: string; status: "done" | "cancelled" } | { run: string; status: "failed"; problem: Problem };

function findingsOf(ending: Ending, result: Review | null): Finding[] {
  // Cancelling a second run must not make the first one's blockers go away.
  if (result) return result.findings;
  const why =
    ending.status === "failed" ? `The review failed: ${ending.problem.message}` : "The review was cancelled.";
  return [notReviewed(why)];
}

/** Reviews an upgrade in a worker, and again whenever something that bears on it has changed. */
export function useReview(request: Omit<ReviewRequest, "views"> | null): ReviewState {
  const connection = useConnection();
  const [added, setAdded] = useState({ accountId: "", calls: [] as CallRequest[] });
  const [leavingKey, setLeavingKey] = useState<string | null>(null);
  const [round, setRound] = useState(0);
  const [latest, setLatest] = useState<{ key: string; review: Review; origin: ReviewRequest } | null>(null);
  const [lastEnding, setEnding] = useState<Ending | null>(null);
  const [lastProgress, setProgress] = useState({ run: "", ...STARTING });

  const accountId = request?.contract.accountId ?? "";
  const calls = added.accountId === accountId ? added.calls : [];
  const subjectKey = request && connection.network.key + reviewKey(request);
  const declared = subjectKey !== null && leavingKey === subjectKey;
  const key = subjectKey && `${subjectKey} ${declared}`;
  const run = key && `${key} ${round} ${stringifyJson(calls)}`;

  const held = latest?.key === key ? latest.review : null;
  const outdated = request && held && balanceMoved(held, request.contract.account);
  if (outdated) {
    setLatest(null);
    setRound(round + 1);
  }
  const result = outdated ? null : held;
  const ending = lastEnding?.run === run && !outdated ? lastEnding : null;

  const start = useEffectEvent(async (run: string, signal: AbortSignal) => {
    if (!request || !key) return;
    const subject = declared ? { ...request.subject, leavesGovernance: true } : request.subject;
    const onProgress = (progress: Progress): void => setProgress({ run, ...progress });
    try {
      const origin = { ...request, subject, views: [], calls };
      const review = await reviewInWorker(connection, origin, { signal, onProgress });
      setLatest({ key, review, origin });
      setEnding({ run, status: "done" });
    } catch (error) {
      if (!signal.aborted) setEnding({ run, status: "failed", problem: toProblem(error) });
    }
  });

  const due = ending ? null : run;
  useEffect(() => {
    if (!due) return;
    const controller = new AbortController();
    const timer = setTimeout(() => start(due, controller.signal), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [due]);

  const recordsLeaving = !request || describeAdapter(request.contract.adapter).capabilities.leavesGovernance;
  return {
    status: run ? (ending?.status ?? "running") : "idle",
    findings: ending && findingsOf(ending, result),
    result,
    progress: lastProgress.run === run ? lastProgress : STARTING,
    problem: ending?.status === "failed" ? ending.problem : null,
    origin: result && (latest?.origin ?? null),
    calls,
    setCalls: (next) => setAdded({ accountId, calls: next }),
    leaving: recordsLeaving ? null : { declared, declare: (next) => setLeavingKey(next ? subjectKey : null) },
    cancel: () => run && setEnding({ run, status: "cancelled" }),
    runAgain: () => setRound(round + 1),
  };
}
