import { describeAdapter } from "@/lib/governance/adapters";
import { formatBytes } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import type { ExitCode } from "../exit-codes";
import { readCodeFile } from "../files";
import { requireGate } from "../gate";
import { readInitCall } from "../init-call";
import { checksumRows, rows, section } from "../layout";
import { type ReviewOptions, runReview } from "../run-review";
import {
  deedOf,
  openSession,
  planFor,
  requireAllowed,
  requireStanding,
  type SessionOptions,
} from "../session";
import { describeCall } from "../show-contract";
import { reviewLines, type ShowOptions } from "../show-review";
import { submit } from "../submit";
import { tell } from "../terminal";

export interface ProposeOptions extends ShowOptions, SessionOptions, ReviewOptions {
  memo?: string;
}

export async function propose(account: string, file: string, options: ProposeOptions): Promise<ExitCode> {
  const { memo = "", leavesGovernance = false } = options;
  const draft = {
    code: await readCodeFile(file),
    initCall: await readInitCall(options),
    memo,
    leavesGovernance,
  };
  const session = await openSession(account, options);
  const { reader, contract, actor } = session;
  requireAllowed(session, "propose");

  // What the interface cannot record in a proposal still shapes the review.
  const can = describeAdapter(contract.adapter).capabilities;
  const callsLater = can.initCall === "at-deploy" && draft.initCall !== null;
  const plan = planFor(session, {
    ...draft,
    kind: "propose",
    initCall: callsLater ? null : draft.initCall,
    leavesGovernance: leavesGovernance && can.leavesGovernance,
  });

  const review = await runReview(
    reader,
    { contract, subject: { kind: "draft", ...draft }, signers: [actor] },
    options,
  );
  tell([
    ...section(
      `${file} for ${contract.accountId}`,
      rows(
        ...checksumRows("SHA-256", await sha256Hex(draft.code)),
        ["Size", formatBytes(draft.code.length)],
        ["Init call", draft.initCall ? describeCall(draft.initCall) : "none"],
        [
          "",
          callsLater &&
            "It is only rehearsed. This contract takes it at deploy: give it again to airlock accept.",
        ],
        ["Memo", memo],
        ["Governance", leavesGovernance && "LEAVES GOVERNANCE"],
      ),
    ),
    ...reviewLines(review, options),
  ]);
  const { findings } = review;
  requireGate({ findings, comparison: "not-needed" }, options);
  return submit(session, plan, {
    findings,
    recheck: () => requireStanding(session, (now) => deedOf(now, "propose")),
  });
}
