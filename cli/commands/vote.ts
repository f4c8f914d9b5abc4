import { ballotFor, checkDaoProposal } from "@/lib/governance/dao/check";
import type { Dao, DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { planDaoVote } from "@/lib/governance/dao/plan";
import { readDaoProposal } from "@/lib/governance/dao/read-proposals";
import { daoVoteWarnings, judgeDaoVote } from "@/lib/governance/dao/verdict";
import type { Verdict } from "@/lib/governance/model";
import { AirlockError } from "@/lib/near/error";
import type { Finding } from "@/lib/review/model";
import type { Reference } from "@/lib/wasm/read-reference";
import type { ExitCode } from "../exit-codes";
import { type ReferenceOptions, readOwnReference, requireConsent, requireMatch } from "../reference";
import { pendingSubject, type ReviewOptions, requireGate, runReview } from "../run-review";
import { openSession, requireUnchanged, requireVerdict, type Session, type SessionOptions } from "../session";
import { policyChangeLines, proposalLines } from "../show-contract";
import { daoProposalLines } from "../show-dao";
import { reviewLines } from "../show-review";
import { submit } from "../submit";
import { tell } from "../terminal";
import { warn, warnOfPolicy } from "../warnings";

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
  tell(reviewLines(review));
  return review.findings;
}

interface Standing {
  dao: Dao;
  proposal: DaoProposal;
  verdict: Verdict;
  warnings: string[];
}

async function readVote(session: Session, id: number, choice: DaoVote): Promise<Standing> {
  const { reader, contract, dao } = session;
  if (!dao) throw new AirlockError("USAGE", "No DAO was named.", { hint: "Add --dao ACCOUNT." });
  const proposal = await readDaoProposal(reader.client, dao, id);
  const ballot = [dao, contract, proposal, choice, contract.nowNs] as const;
  return { dao, proposal, verdict: judgeDaoVote(...ballot), warnings: daoVoteWarnings(...ballot) };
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
  const { dao, proposal, verdict, warnings } = await readVote(session, id, choice);
  tell(daoProposalLines(dao, contract, proposal));
  requireVerdict(verdict);

  const reviewed = choice === "reject" ? [] : await reviewCall(session, proposal, reference, options);
  const findings = [...reviewed, ...warn("dao-vote", "This vote may not do what you mean", warnings)];
  requireGate({ findings, comparison: "not-needed" }, options);

  async function recheck(): Promise<void> {
    const now = await readVote(await requireUnchanged(session, "code"), id, choice);
    requireVerdict(now.verdict);
    // Another member's vote may have made this the deciding one.
    const fresh = now.warnings.find((warning) => !warnings.includes(warning));
    if (fresh) throw new AirlockError("PROPOSAL_CHANGED", fresh, { hint: "Nothing was signed." });
  }
  return submit(session, planDaoVote(dao, contract, proposal, choice, signer.accountId), {
    findings,
    recheck,
  });
}
