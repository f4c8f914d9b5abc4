import type { IntentKind, Summary, Verdict } from "@/lib/governance/model";
import { ballotState } from "@/lib/governance/state";
import { judge, SIGN_IN_FIRST, toVerdict } from "@/lib/governance/verdict";
import { formatDuration, NS_PER_MS } from "@/lib/near/units";
import { ballotFor, checkDaoProposal } from "./check";
import type { Dao, DaoProposal, DaoVote } from "./model";
import { isDeciding, isExpired, viewerRoles } from "./tally";

// In all of these, `dao` was read with the member as viewer, and `contract` with the DAO as viewer.

/** Whether the member may ask the DAO to do this. A council can vote while the cooldown runs, so that is no objection. */
export function judgeDaoProposal(dao: Dao, contract: Summary, kind: IntentKind, nowNs: bigint): Verdict {
  if (dao.viewer === null) return toVerdict(SIGN_IN_FIRST);
  if (kind === "propose")
    return toVerdict("Code is too large to pass through a DAO's votes. A maintainer must stage it.");
  if (viewerRoles(dao, "call", "add").length === 0)
    return toVerdict(`${dao.viewer} may not add proposals to ${dao.accountId}.`);
  const readyAtNs = (kind.endsWith("-policy") ? contract.policyChange : contract.proposal)?.readyAtNs ?? 0n;
  return judge(contract, kind, { actor: dao.accountId, nowNs: readyAtNs > nowNs ? readyAtNs : nowNs });
}

/** What the member must acknowledge before asking the DAO for this, as sentences. */
export function daoProposalWarnings(dao: Dao, contract: Summary, kind: IntentKind, nowNs: bigint): string[] {
  const ballot =
    kind === "accept" ? contract.proposal : kind === "accept-policy" ? contract.policyChange : null;
  if (!ballot || ballot.readyAtNs <= nowNs + dao.periodNs) return [];
  const period = formatDuration(Number(dao.periodNs / NS_PER_MS));
  return [
    `The DAO's proposal would expire after ${period}, before the cooldown ends, so it could never be carried out.`,
  ];
}

/** Why the DAO itself would refuse this vote; null if it would take it. */
export function objectToVoter(dao: Dao, proposal: DaoProposal, vote: DaoVote, nowNs: bigint): string | null {
  const { viewer } = dao;
  if (viewer === null) return SIGN_IN_FIRST;
  if (isExpired(proposal, nowNs)) return "Its voting period is over.";
  if (vote === "finalize" && proposal.status !== "Failed") return "Only a call that failed can be retried.";
  if (vote !== "finalize" && proposal.status !== "InProgress") return "The voting on it has ended.";
  if (viewerRoles(dao, proposal.label, vote).length === 0) {
    return `${viewer} may not ${vote === "finalize" ? "retry" : `vote to ${vote}`} proposals of ${dao.accountId}.`;
  }
  const repeats = vote !== "finalize" && proposal.votes.some(({ by }) => by === viewer);
  return repeats ? `${viewer} has already voted.` : null;
}

function objectToCall(contract: Summary, proposal: DaoProposal): string | null {
  const { outcome, message } = checkDaoProposal(contract, proposal);
  if (outcome === "unknown")
    return `${message} It cannot be reviewed here, so approve it only in the DAO's own app.`;
  return outcome === "mismatch" ? message : null;
}

export function judgeDaoVote(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  vote: DaoVote,
  nowNs: bigint,
): Verdict {
  return toVerdict(
    objectToVoter(dao, proposal, vote, nowNs) ??
      (vote === "reject" ? null : objectToCall(contract, proposal)),
  );
}

/** What the member must acknowledge before this vote, as sentences. */
export function daoVoteWarnings(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  vote: DaoVote,
  nowNs: bigint,
): string[] {
  const { call, outcome, message } = checkDaoProposal(contract, proposal);
  if (vote === "reject" || !call) return [];
  const warnings = outcome === "unnamed" && call.kind === "accept" ? [message] : [];
  const now = judge(contract, call.kind, { actor: dao.accountId, nowNs });
  if (now.allowed || !isDeciding(dao, proposal, vote)) return warnings;

  const ballot = ballotFor(contract, call);
  const early = call.kind.startsWith("accept") && ballot && ballotState(ballot, nowNs) === "cooling";
  const step = vote === "finalize" ? "A retry" : "This is the deciding vote: it";
  // The reason's own countdown is left out of a cooldown's warning, so that an acknowledgement of it stays valid.
  const refusal = early
    ? "during the cooldown, and the contract will refuse it."
    : `and the contract will refuse it. ${now.reason}`;
  return [
    ...warnings,
    `${step} makes the DAO's call at once, ${refusal} The DAO's proposal will read Failed until a member retries it.`,
  ];
}
