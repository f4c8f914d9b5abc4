import { describeAdapter } from "@/lib/governance/adapters";
import type { Dao, DaoLabel } from "@/lib/governance/dao/model";
import { type DaoOpening, planDaoUpgrade, requireFactoryCode } from "@/lib/governance/dao/plan-upgrade";
import { readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { isOpen, viewerRoles } from "@/lib/governance/dao/tally";
import { codeToStage, KIND_NAMES } from "@/lib/governance/dao/upgrade";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { deliverDaoProposal } from "@/lib/governance/routes/sputnik-dao";
import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { Action, CallAction } from "@/lib/near/types";
import type { Deed } from "@/lib/review/consent";
import { learn } from "@/lib/review/known";
import type { Review } from "@/lib/review/model";
import { findDeploys } from "@/lib/review/routes/find-deploys";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { type Draft, reviewDraft } from "../review-draft";
import { readVia } from "../review-subject";
import { requireNoObjection, requireStanding, type Session, weigh } from "../session";
import { submit } from "../submit";
import { warn } from "../warnings";
import type { ProposeOptions } from "./propose";

/** Any of `labels` will do: which kind of proposal it takes is known only after the review. */
function askingDeed({ dao }: Session, labels: DaoLabel[]): Deed {
  const allowed = dao && labels.some((label) => viewerRoles(dao, label, "add").length > 0);
  const kinds = labels.map((label) => KIND_NAMES[label]).join(" or ");
  const objection = allowed ? null : `${dao?.viewer} may not add ${kinds} proposals to ${dao?.accountId}.`;
  return { kind: "route", subject: "", objection, warnings: [], reviewed: true };
}

function onlyCall([action, ...others]: Action[]): CallAction | null {
  return action?.type === "call" && others.length === 0 ? action : null;
}

/** Members can review a staged blob only if it is nothing but the code. */
function stagingCall({ contract, actor }: Session, { code }: Draft): CallAction {
  const intent = { kind: "propose", code, initCall: null, memo: "", leavesGovernance: false } as const;
  const action = onlyCall(planIntent(contract, intent, actor).transaction.actions);
  if (action && codeToStage(contract, action.args)) return action;
  throw new AirlockError("UNSUPPORTED", `${contract.accountId} cannot take its code from a DAO's blob.`, {
    hint: "Have a maintainer propose it without --dao. Then ask the DAO with airlock accept --dao.",
  });
}

function rehearsedCall({ contract, actor }: Session, { transaction, rehearsal }: Review): CallAction {
  const action = transaction?.signerId === actor ? onlyCall(transaction.actions) : null;
  if (action) return action;
  if (rehearsal.status === "not-done")
    throw new AirlockError(
      "NOT_REHEARSED",
      `Only a call that was rehearsed is proposed. ${rehearsal.reason}`,
    );
  throw new AirlockError(
    "NOT_ALLOWED",
    `No method was found by which ${actor} upgrades ${contract.accountId}.`,
    {
      hint: `Nothing was signed. Name it with --via METHOD, or see: airlock status ${contract.accountId}`,
    },
  );
}

/** The review played the DAO's call. This plays all that leads to it, so that no deposit goes into what cannot pass. */
async function rehearseOpening(
  { reader }: Session,
  dao: Dao,
  { plan, proposal, blob }: DaoOpening,
): Promise<string[]> {
  const votes = deliverDaoProposal(dao, proposal, blob);
  const delivery = { ...votes, before: [plan.transaction, ...votes.before] };
  const played = await learn(
    readContract(reader, dao.accountId).then((holder) => findDeploys(reader, holder, [delivery])),
  );
  if (!played.ok) return [`The proposal's way through the DAO could not be rehearsed. ${played.why}`];
  const failure = played.value[0]?.failure;
  if (!failure) return [];
  throw new AirlockError(
    "REVIEW_BLOCKED",
    `On a copy, opening the proposal and voting it through failed: ${revealLine(failure, 500)}`,
    {
      hint: "Nothing was signed. Check the DAO's balance and its policy.",
    },
  );
}

async function rivalWarnings({ reader, contract }: Session, dao: Dao): Promise<string[]> {
  const { proposals } = await readDaoProposals(reader.client, dao, contract);
  return proposals
    .filter((proposal) => proposal.blobChecksum && isOpen(proposal, contract.nowNs))
    .map(({ id, blobChecksum }) => `DAO proposal #${id} already asks to send it ${blobChecksum}.`);
}

/** Stores the code in the DAO, and opens the proposal that sends it to the contract. */
export async function proposeToDao(
  session: Session,
  dao: Dao,
  { file, draft }: { file: string; draft: Draft },
  options: ProposeOptions,
): Promise<ExitCode> {
  const { reader, contract, signer } = session;
  const ofItself = contract.accountId === dao.accountId;
  const stages = describeAdapter(contract.adapter).capabilities.propose && options.via === undefined;
  requireNoObjection(
    weigh(session, askingDeed(session, ofItself ? ["upgrade_self"] : ["upgrade_remote", "call"])),
  );
  if (ofItself && options.via !== undefined)
    throw new AirlockError("USAGE", "A DAO upgrades itself in one way only.", { hint: "Leave --via out." });
  if (ofItself) await requireFactoryCode(reader.client, dao.accountId, draft.checksum);
  const staging = stages ? stagingCall(session, draft) : null;

  const via =
    ofItself || stages
      ? undefined
      : { ...(await readVia(reader, contract, options)), route: "method" as const, callerId: dao.accountId };
  const review = await reviewDraft(session, file, { ...draft, via }, options);
  requireGate({ findings: review.findings, comparison: "not-needed" }, options);
  const action = ofItself ? null : (staging ?? rehearsedCall(session, review));
  const opening = await planDaoUpgrade(
    reader.client,
    dao,
    { ...draft, contractId: contract.accountId, action },
    { memberId: signer.accountId, bytePrice: review.bytePrice },
  );
  const deed = (now: Session): Deed => askingDeed(now, [opening.proposal.label]);
  requireNoObjection(weigh(session, deed(session)));

  const warnings = [
    ...(await rehearseOpening(session, dao, opening)),
    ...(await rivalWarnings(session, dao)),
  ];
  const findings = [
    ...review.findings,
    ...warn("dao-proposal", "The DAO may not do what you mean", warnings),
  ];
  requireGate({ findings, comparison: "not-needed" }, options);
  return submit(session, opening.plan, { findings, recheck: () => requireStanding(session, deed) });
}
