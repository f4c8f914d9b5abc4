import { ballotFor, checkDaoProposal } from "@/lib/governance/dao/check";
import type { DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { planDaoVote } from "@/lib/governance/dao/plan";
import { readDaoProposal } from "@/lib/governance/dao/read-proposals";
import { mayUpgrade } from "@/lib/governance/dao/upgrade";
import { AirlockError } from "@/lib/near/error";
import type { Deed } from "@/lib/review/consent";
import type { Finding } from "@/lib/review/model";
import type { Reference } from "@/lib/wasm/read-reference";
import { readBusiness } from "../dao-upgrades";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { type ReferenceOptions, readOwnReference, requireConsent, requireMatch } from "../reference";
import { pendingSubject, type ReviewOptions, runReview } from "../run-review";
import {
  openSession,
  requireNoObjection,
  requireStanding,
  type Session,
  type SessionOptions,
  weigh,
} from "../session";
import { policyChangeLines, proposalLines } from "../show-contract";
import { daoProposalLines } from "../show-dao";
import { reviewLines } from "../show-review";
import { submit } from "../submit";
import { tell } from "../terminal";
import { warn, warnOfPolicy } from "../warnings";
import { voteForUpgrade } from "./vote-upgrade";

export type VoteOptions = SessionOptions & ReferenceOptions & ReviewOptions;

/** A vote for a call that approves or deploys code is reviewed as that call would be. */
async function reviewCall(
  session: Session,
  proposal: DaoProposal,
  reference: Reference | null,
  options: VoteOptions,
): Promise<Finding[]> {
  const { reader, contract, actor } = session;
  const { call } = checkDaoProposal(contract, proposal);
  const ballot = call && ballotFor(contract, call);
  if (!call || !ballot || call.kind === "propose-policy") return [];
  if (reference) requireMatch(reference, ballot.checksum);
  tell("policy" in ballot ? policyChangeLines(contract, ballot) : proposalLines(contract, ballot));
  if (!/^(accept|approve)/.test(call.kind)) return [];
  if ("policy" in ballot) return warnOfPolicy(session, ballot.policy);

  const own = { ownBuild: requireConsent(reference, "vote for").code, initCall: call.initCall };
  const subject = pendingSubject(contract, ballot, own, options);
  const review = await runReview(reader, { contract, subject, signers: [actor] }, options);
  tell(reviewLines(review, options));
  return review.findings;
}

async function readVote(
  { reader, dao }: Session,
  id: number,
  vote: DaoVote,
): Promise<Deed & { kind: "dao-vote" }> {
  if (!dao) throw new AirlockError("USAGE", "No DAO was named.", { hint: "Add --dao ACCOUNT." });
  return { kind: "dao-vote", dao, proposal: await readDaoProposal(reader.client, dao, id), vote };
}

export async function vote(
  account: string,
  id: number,
  choice: DaoVote,
  options: VoteOptions,
): Promise<ExitCode> {
  const reference = await readOwnReference(options);
  const session = await openSession(account, options);
  const { contract, signer } = session;
  const deed = await readVote(session, id, choice);
  const { dao, proposal } = deed;
  if (choice !== "reject" && mayUpgrade([proposal], contract.nowNs, contract).length > 0) {
    const { upgrades: all, gaps } = await readBusiness(session.reader, dao, contract, proposal);
    tell(gaps);
    const own = all.filter((one) => one.proposal.id === id);
    const upgrade = own.find(({ contractId }) => contractId === contract.accountId);
    if (upgrade) return voteForUpgrade(session, { dao, upgrade, all, vote: choice }, reference, options);
    if (own[0]) {
      throw new AirlockError("NOT_ALLOWED", `It upgrades ${own[0].contractId}, not ${contract.accountId}.`, {
        hint: "Nothing was signed. If that is meant, name that account.",
      });
    }
  }
  tell(daoProposalLines(dao, contract, proposal));
  const consent = weigh(session, deed);
  requireNoObjection(consent);

  const reviewed = choice === "reject" ? [] : await reviewCall(session, proposal, reference, options);
  const findings = [...reviewed, ...warn("dao-vote", "This vote may not do what you mean", consent.warnings)];
  requireGate({ findings, comparison: "not-needed" }, options);

  const recheck = (): Promise<void> => requireStanding(session, (now) => readVote(now, id, choice), deed);
  return submit(session, planDaoVote(dao, contract, proposal, choice, signer.accountId), {
    findings,
    recheck,
  });
}
