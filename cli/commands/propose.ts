import { describeAdapter } from "@/lib/governance/adapters";
import { AirlockError } from "@/lib/near/error";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { type DraftOptions, readDraft, reviewDraft } from "../review-draft";
import {
  deedOf,
  openSession,
  planFor,
  requireAllowed,
  requireStanding,
  type SessionOptions,
} from "../session";
import { submit } from "../submit";
import { proposeToDao } from "./propose-to-dao";

export interface ProposeOptions extends SessionOptions, DraftOptions {
  via?: string;
}

export async function propose(account: string, file: string, options: ProposeOptions): Promise<ExitCode> {
  const draft = await readDraft(file, options);
  if (options.via !== undefined && options.dao === undefined) {
    throw new AirlockError("USAGE", "--via names the method that a DAO is to call, and no DAO was named.", {
      hint: "Add --dao ACCOUNT, or call the method yourself with airlock upgrade.",
    });
  }
  const session = await openSession(account, options);
  if (session.dao) return proposeToDao(session, session.dao, { file, draft }, options);
  requireAllowed(session, "propose");

  // What the interface cannot record in a proposal still shapes the review.
  const can = describeAdapter(session.contract.adapter).capabilities;
  const callsLater = can.initCall === "at-deploy" && draft.initCall !== null;
  const plan = planFor(session, {
    ...draft,
    kind: "propose",
    initCall: callsLater ? null : draft.initCall,
    leavesGovernance: draft.leavesGovernance && can.leavesGovernance,
  });

  const { findings } = await reviewDraft(session, file, draft, options, [
    "",
    callsLater && "It is only rehearsed. This contract takes it at deploy: give it again to airlock accept.",
  ]);
  requireGate({ findings, comparison: "not-needed" }, options);
  return submit(session, plan, {
    findings,
    recheck: () => requireStanding(session, (now) => deedOf(now, "propose")),
  });
}
