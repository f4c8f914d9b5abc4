import { describeAdapter } from "@/lib/governance/adapters";
import type { InitCall, Proposal, Summary } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { AirlockError } from "@/lib/near/error";
import { concernsOf, type GateInput, gateSigning } from "@/lib/review/gate";
import type { Review, ReviewRequest, Subject, ViewRequest } from "@/lib/review/model";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { parseViewRequest } from "@/lib/review/view-request";
import type { InitOptions } from "./init-call";
import { progress } from "./terminal";

export interface ReviewOptions extends InitOptions {
  view?: string[];
  leavesGovernance?: boolean;
  strict?: boolean;
  allow?: string[];
}

function parseView(text: string): ViewRequest {
  const [, method = text, args = "{}"] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  return parseViewRequest(method, args);
}

export function runReview(
  reader: Reader,
  request: Omit<ReviewRequest, "views">,
  { view = [] }: ReviewOptions,
): Promise<Review> {
  const views = view.map(parseView);
  return reviewUpgrade(reader, { ...request, views }, { onProgress: ({ step }) => progress(step) });
}

/**
 * The dashboard's gate. Confirming, at the prompt or by --yes, acknowledges the concerns that were printed;
 * under --strict, only those of the checks that --allow names.
 */
export function requireGate(
  { findings, comparison }: Pick<GateInput, "comparison"> & Pick<Review, "findings">,
  { strict, allow = [] }: ReviewOptions,
): void {
  const allowed = {
    findings: findings.filter(({ id }) => allow.includes(id)),
    comparison: "not-needed",
  } as const;
  const acknowledged = concernsOf(strict ? allowed : { findings, comparison }).map(({ key }) => key);
  const verdict = gateSigning({ findings, comparison, acknowledged });
  if (verdict.allowed) return;
  const blockers = findings.filter(({ level }) => level === "blocker");
  const hint = blockers.some(({ unlessLeaving }) => unlessLeaving)
    ? "If the contract is meant to leave governance, say so with --leaves-governance."
    : blockers.length > 0
      ? "No option overrides a blocker. Each says what to do about it."
      : "Under --strict, name each check whose warning you accept: --allow CHECK.";
  throw new AirlockError("REVIEW_BLOCKED", verdict.reason, { hint });
}

/** Where a proposal records its init call or that it leaves governance, no option may say otherwise. */
export function pendingSubject(
  { adapter }: Summary,
  proposal: Proposal,
  own: { ownBuild?: Uint8Array; initCall: InitCall | null },
  { leavesGovernance }: ReviewOptions,
): Subject {
  const can = describeAdapter(adapter).capabilities;
  if (own.initCall && can.initCall !== "at-deploy") {
    throw new AirlockError("UNSUPPORTED", "This contract takes no init call at deploy.", {
      hint: "Leave --init out. Where there is an init call, the proposal has fixed it.",
    });
  }
  return { kind: "pending", proposal, ...own, leavesGovernance: leavesGovernance && !can.leavesGovernance };
}
