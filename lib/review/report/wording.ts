import { revealLine } from "@/lib/near/text";
import { formatNear, ONE_NEAR } from "@/lib/near/units";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import type {
  Answer,
  CallRequest,
  DiffLine,
  GroupCoverage,
  MethodCoverage,
} from "@/lib/review/behaviour/model";
import type { Level } from "@/lib/review/model";

// Words that the page, the command and the report share.

export const LEVELS: Record<Level, string> = {
  blocker: "Blocker",
  warning: "Warning",
  skipped: "Not checked",
  note: "Note",
  pass: "Passed",
};

/** In the order in which they are shown. */
export const METHOD_STATUSES: [MethodCoverage["status"], label: string, meaning: string][] = [
  ["compared", "Exercised", "A call that the old code carried out was put to the new."],
  ["refused", "Only refused", "The old code took none of the calls that were tried. Add one that it takes."],
  ["not-run", "Not run", "Nothing is known of how they behave."],
  ["new", "New", "There is no old behaviour to compare with."],
  ["removed", "Removed", "The new code lacks them."],
];

export const DIFF_LABELS: Record<DiffLine["kind"], string> = {
  same: "",
  added: "after",
  removed: "before",
  gap: "",
};

const MAX_ARGS_SHOWN = 400;

/** Such as `get_balance({"account_id":"alice.near"})`. */
export function callText({ method, args }: Pick<CallRequest, "method" | "args">): string {
  return `${revealLine(method)}(${args === "{}" ? "" : revealLine(args, MAX_ARGS_SHOWN)})`;
}

/** Such as "by alice.near, with 1 yoctoNEAR". */
export function callerText({ callerId, deposit, follows }: CallRequest): string {
  if (callerId === null) return "as a view";
  const amount = deposit < ONE_NEAR / 1000n ? `${deposit} yoctoNEAR` : formatNear(deposit);
  const after = follows ? `, after ${callText(follows)} ${callerText(follows)}` : "";
  return `by ${callerId === STRANGER ? "a stranger" : callerId}${deposit > 0n ? `, with ${amount}` : ""}${after}`;
}

/** It may span lines. */
export function answerText(answer: Answer): string {
  if (answer.kind === "absent") return "There is no such method.";
  if (answer.kind === "value") return answer.text || "(nothing)";
  return `${answer.kind === "failure" ? "Fails" : "Could not be run"}: ${answer.text}`;
}

export function groupText({ sampled, read }: GroupCoverage): string {
  return read > 0 ? `${read} of ${sampled} read by the new code` : `not checked: 0 of ${sampled} read`;
}
