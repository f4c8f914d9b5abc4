import { formatBytes } from "@/lib/near/units";
import type { Review, Subject } from "@/lib/review/model";
import { sha256Hex } from "@/lib/wasm/checksum";
import { readCodeFile } from "./files";
import { readInitCall } from "./init-call";
import { checksumRows, type Row, rows, section } from "./layout";
import { type ReviewOptions, runReview } from "./run-review";
import type { Session } from "./session";
import { describeCall } from "./show-contract";
import { reviewLines } from "./show-review";
import { tell } from "./terminal";

export interface DraftOptions extends ReviewOptions {
  memo?: string;
}

export type Draft = Extract<Subject, { kind: "draft" }> & { checksum: string };

export async function readDraft(file: string, options: DraftOptions): Promise<Draft> {
  const { memo = "", leavesGovernance = false } = options;
  const code = await readCodeFile(file);
  const initCall = await readInitCall(options);
  return { kind: "draft", code, checksum: await sha256Hex(code), initCall, memo, leavesGovernance };
}

/** Reviews a file that the signer is about to put on its way, and prints the review. */
export async function reviewDraft(
  { reader, contract, actor }: Session,
  file: string,
  draft: Draft,
  options: DraftOptions,
  ...more: Row[]
): Promise<Review> {
  const review = await runReview(reader, { contract, subject: draft, signers: [actor] }, options);
  const { rehearsal } = review;
  const route = rehearsal.status === "not-done" ? null : rehearsal.route;
  tell([
    ...section(
      `${file} for ${contract.accountId}`,
      rows(
        ...checksumRows("SHA-256", draft.checksum),
        ["Size", formatBytes(draft.code.length)],
        ["Through", route?.name],
        ["Init call", draft.initCall ? describeCall(draft.initCall) : (route?.migration?.method ?? "none")],
        ...more,
        ["Memo", draft.memo],
        ["Governance", draft.leavesGovernance && "LEAVES GOVERNANCE"],
      ),
    ),
    ...reviewLines(review, options),
  ]);
  return review;
}
