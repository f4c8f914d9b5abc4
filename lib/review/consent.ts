import { checkDaoProposal } from "@/lib/governance/dao/check";
import { needsReview, reviewedAnotherCall } from "@/lib/governance/dao/gate";
import type { Dao, DaoProposal, DaoUpgrade, DaoVote } from "@/lib/governance/dao/model";
import { daoUpgradeWarnings } from "@/lib/governance/dao/upgrade";
import {
  daoProposalWarnings,
  daoVoteWarnings,
  judgeDaoProposal,
  judgeDaoVote,
  objectToVoter,
} from "@/lib/governance/dao/verdict";
import type { GovernedContract, InitCall, IntentKind, Proposal, Verdict } from "@/lib/governance/model";
import { ballotMark } from "@/lib/governance/plan";
import { judge, reasonOf } from "@/lib/governance/verdict";
import { revealLine } from "@/lib/near/text";
import { formatGas } from "@/lib/near/units";
import { concernsOf, type GateInput, gateSigning } from "./gate";
import type { Finding } from "./model";
import { proposalIdentity } from "./proposal-identity";

// May this be signed now, and what must be acknowledged? Every page and command asks here.

/** What the rules of a contract or a DAO make of a deed, before any review. */
export interface Ruling {
  /** Names what is decided on. It must be the same when the signature is made. */
  subject: string;
  /** Why it cannot be signed now, whatever is acknowledged; null if it can. */
  objection: string | null;
  /** To be acknowledged, as sentences. */
  warnings: string[];
  /** It puts code on its way, so the review has a say. Rejecting and revoking never wait for one. */
  reviewed: boolean;
}

export type Deed =
  /** `ballot` is the proposal on screen, where that may no longer be the open one. */
  | { kind: "intent"; intent: IntentKind; ballot?: Proposal }
  | { kind: "dao-propose"; dao: Dao; intent: IntentKind }
  | { kind: "dao-vote"; dao: Dao; proposal: DaoProposal; vote: DaoVote }
  /** A vote on a proposal that brings its own code. `all` are the DAO's pending upgrades. */
  | { kind: "dao-upgrade"; dao: Dao; upgrade: DaoUpgrade; all: DaoUpgrade[]; vote: DaoVote }
  /** An upgrade by any other route, which has ruled on it itself. */
  | ({ kind: "route" } & Ruling);

/** What the review of the code says about putting it on its way. */
export interface ReviewStance {
  verdict: Verdict;
  /** The titles of its concerns. */
  acknowledgements: string[];
  /** The migration that was rehearsed, where it is chosen at deploy. */
  initCall?: InitCall | null;
  /** What the rehearsal says to attach to the accept. */
  gas?: bigint;
}

export const NOTHING_AGAINST: ReviewStance = { verdict: { allowed: true }, acknowledgements: [] };

interface Scene {
  /** Read with the actor as its viewer. Its `nowNs` is the moment that is judged. */
  contract: GovernedContract;
  /** Whom the contract sees: the DAO, or else the signer. Null before anyone has signed in. */
  actor: string | null;
  review: ReviewStance;
}

export interface Consent extends Omit<Ruling, "reviewed"> {
  /** The review's, to be acknowledged too. */
  concerns: string[];
  /** The code that the review was against. Undefined where the review has no say. */
  liveChecksum?: string | null;
}

function codeMark({ proposal, leftOver }: GovernedContract, shown = proposal ?? leftOver): string {
  return shown ? proposalIdentity(shown) : "";
}

function ruleOnIntent({ intent, ballot }: Deed & { kind: "intent" }, { contract, actor }: Scene): Ruling {
  const open = intent.endsWith("-policy")
    ? `${ballotMark(contract.policyChange)}`
    : codeMark(contract, ballot);
  return {
    subject: intent === "top-up" ? "" : open,
    objection: reasonOf(judge(contract, intent, { actor, nowNs: contract.nowNs })),
    warnings: [],
    reviewed: intent === "propose" || needsReview(intent),
  };
}

function ruleOnVote(
  { dao, proposal, vote }: Deed & { kind: "dao-vote" },
  { contract, review }: Scene,
): Omit<Ruling, "subject"> {
  const call = vote === "reject" ? null : checkDaoProposal(contract, proposal).call;
  const unrehearsed =
    call && review.initCall !== undefined && reviewedAnotherCall(contract, call, review.initCall)
      ? "The review did not rehearse this proposal's migration call."
      : null;
  const attached = proposal.calls[0]?.gas ?? 0n;
  const short =
    call?.kind === "accept" && review.gas && attached < review.gas
      ? [`It attaches ${formatGas(attached)}, and the rehearsal suggests ${formatGas(review.gas)}.`]
      : [];
  return {
    objection: reasonOf(judgeDaoVote(dao, contract, proposal, vote, contract.nowNs)) ?? unrehearsed,
    warnings: [...daoVoteWarnings(dao, contract, proposal, vote, contract.nowNs), ...short],
    reviewed: needsReview(call?.kind),
  };
}

function ruleOnUpgrade(
  { dao, upgrade, all, vote }: Deed & { kind: "dao-upgrade" },
  { contract }: Scene,
): Ruling {
  const { proposal, checksum, failure } = upgrade;
  const favours = vote !== "reject";
  const refused =
    favours && failure ? `The contract would refuse the blob: ${revealLine(failure, 300)}` : null;
  return {
    subject: `${dao.accountId} ${proposal.id} ${checksum}`,
    objection: objectToVoter(dao, proposal, vote, contract.nowNs) ?? refused,
    warnings: favours ? daoUpgradeWarnings(dao, upgrade, all) : [],
    reviewed: favours,
  };
}

function rule(deed: Deed, scene: Scene): Ruling {
  if (deed.kind === "route") return deed;
  if (deed.kind === "intent") return ruleOnIntent(deed, scene);
  if (deed.kind === "dao-upgrade") return ruleOnUpgrade(deed, scene);
  const { contract } = scene;
  const subject = `${codeMark(contract)} ${ballotMark(contract.policyChange)}`;
  if (deed.kind === "dao-vote") return { subject, ...ruleOnVote(deed, scene) };
  const asking = [deed.dao, contract, deed.intent, contract.nowNs] as const;
  return {
    subject,
    objection: reasonOf(judgeDaoProposal(...asking)),
    warnings: daoProposalWarnings(...asking),
    reviewed: needsReview(deed.intent),
  };
}

export function weighConsent(deed: Deed, scene: Scene): Consent {
  const { subject, objection, warnings, reviewed } = rule(deed, scene);
  if (!reviewed) return { subject, objection, warnings, concerns: [] };
  const { contract, review } = scene;
  return {
    subject,
    objection: objection ?? reasonOf(review.verdict),
    warnings,
    concerns: review.acknowledgements,
    liveChecksum: contract.account.checksum,
  };
}

export interface Lapse {
  cause: "changed" | "objection" | "unacknowledged";
  reason: string;
}

/** Why what a signer was shown no longer holds; null if it does. Their acknowledgements were fixed when it was shown. */
export function findLapse(shown: Consent, now: Consent): Lapse | null {
  if (now.subject !== shown.subject)
    return { cause: "changed", reason: "What is open on the contract changed after you looked at it." };
  if (now.liveChecksum !== shown.liveChecksum)
    return { cause: "changed", reason: "The live code changed after the review." };
  const concern = now.concerns.find((title) => !shown.concerns.includes(title));
  if (concern) return { cause: "unacknowledged", reason: `The review has a new concern: ${concern}.` };
  if (now.objection) return { cause: "objection", reason: now.objection };
  // Another member's vote may have made this the deciding one.
  const warning = now.warnings.find((sentence) => !shown.warnings.includes(sentence));
  return warning ? { cause: "unacknowledged", reason: warning } : null;
}

/** Where nobody ticks boxes, one yes acknowledges every concern; under `strict`, only those of the checks in `allow`. */
export function consentAtOnce(
  { findings, comparison }: { findings: Finding[]; comparison: GateInput["comparison"] },
  { strict, allow = [] }: { strict?: boolean; allow?: string[] },
): Verdict {
  const allowed = {
    findings: findings.filter(({ id }) => allow.includes(id)),
    comparison: "not-needed",
  } as const;
  const acknowledged = concernsOf(strict ? allowed : { findings, comparison }).map(({ key }) => key);
  return gateSigning({ findings, comparison, acknowledged });
}
