import { describeAdapter } from "@/lib/governance/adapters";
import type { InitCall, Proposal, Summary } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { AirlockError } from "@/lib/near/error";
import { parseCallRequest, parseCallText } from "@/lib/review/behaviour/call-request";
import type { Review, ReviewRequest, Subject, ViewRequest } from "@/lib/review/model";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import type { InitOptions } from "./init-call";
import { type ShowOptions, showProgress } from "./show-review";

export interface ReviewOptions extends InitOptions, ShowOptions {
  call?: string[];
  view?: string[];
  leavesGovernance?: boolean;
  strict?: boolean;
  allow?: string[];
}

function parseView(text: string): ViewRequest {
  const [, method = text, args = "{}"] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  return parseCallRequest({ method, args });
}

export function runReview(
  reader: Reader,
  request: Omit<ReviewRequest, "views">,
  { view = [], call = [] }: ReviewOptions,
): Promise<Review> {
  const asked = { views: view.map(parseView), calls: call.map(parseCallText) };
  return reviewUpgrade(reader, { ...request, ...asked }, { onProgress: showProgress() });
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
