import type { Proposal, Verdict } from "@/lib/governance/model";
import { mergeSkipped } from "./merge-skipped";
import type { Finding } from "./model";
import { proposalChanged } from "./proposal-identity";

export interface GateInput {
  /** Null while the review runs. For one that was cancelled or failed, `[notReviewed(why)]`. */
  findings: Finding[] | null;
  /** The signer's own checksum against the proposal's. `not-needed` is for proposing one's own file. */
  comparison: "match" | "mismatch" | "none" | "not-needed";
  /** The `key` of each concern that the signer has acknowledged. */
  acknowledged: readonly string[];
  /** The proposal that was reviewed and compared, and the one that is on chain now. */
  proposal?: { shown: Proposal; current: Proposal | null };
}

/** Something that does not stop signing once the signer has said that they know of it. */
export interface Concern {
  /** Changes with its words, so that an acknowledgement never carries over to something else. */
  key: string;
  title: string;
  detail: string;
}

const NOT_COMPARED: Finding = {
  id: "checksum-comparison",
  level: "warning",
  title: "The checksum was not compared with a build of your own",
  detail: "Without that, nothing shows that the proposed code is the source that you read.",
};

/** Stands in for the findings of a review that did not finish. */
export function notReviewed(why: string): Finding {
  return { id: "review", level: "skipped", title: "Nothing was checked or rehearsed", detail: why };
}

export function concernsOf({ findings, comparison }: Pick<GateInput, "findings" | "comparison">): Concern[] {
  return [...(comparison === "none" ? [NOT_COMPARED] : []), ...mergeSkipped(findings ?? [])]
    .filter(({ level }) => level === "warning" || level === "skipped")
    .map(({ id, title, detail }) => ({ key: JSON.stringify([id, title, detail]), title, detail }));
}

/** Why signing is out of the question whatever is acknowledged; null if it is not. */
export function stopReason({
  findings,
  comparison,
  proposal,
}: Omit<GateInput, "acknowledged">): string | null {
  if (proposal && proposalChanged(proposal.shown, proposal.current)) {
    return "The proposal changed after you opened it, so your comparison is void. Review the current one.";
  }
  if (comparison === "mismatch") return "Your checksum does not match the proposal's.";
  if (!findings) return "The review is still running.";
  const [blocker, ...others] = findings.filter(({ level }) => level === "blocker");
  if (!blocker) return null;
  return `Blocked by the review: ${blocker.title}${others.length > 0 ? `, and ${others.length} more` : ""}.`;
}

/** Decides on proposing, approving and accepting code. Rejecting and revoking never pass through it. */
export function gateSigning(input: GateInput): Verdict {
  const stop = stopReason(input);
  if (stop) return { allowed: false, reason: stop };
  const [open, ...others] = concernsOf(input).filter(({ key }) => !input.acknowledged.includes(key));
  if (!open) return { allowed: true };
  const more = others.length > 0 ? `, and ${others.length} more` : "";
  return { allowed: false, reason: `Acknowledge first: ${open.title}${more}.` };
}
