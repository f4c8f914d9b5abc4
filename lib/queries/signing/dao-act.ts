import { type ReactNode, useEffect, useRef } from "react";
import { ballotFor, checkDaoProposal } from "@/lib/governance/dao/check";
import { needsReview, reviewedAnotherCall } from "@/lib/governance/dao/gate";
import type { DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { planDaoProposal, planDaoVote } from "@/lib/governance/dao/plan";
import {
  daoProposalWarnings,
  daoVoteWarnings,
  judgeDaoProposal,
  judgeDaoVote,
} from "@/lib/governance/dao/verdict";
import type { GovernedContract, InitCall, Intent, IntentKind, Verdict } from "@/lib/governance/model";
import { ballotMark, planIntent } from "@/lib/governance/plan";
import { reasonOf, toVerdict } from "@/lib/governance/verdict";
import { formatGas } from "@/lib/near/units";
import { useNetwork } from "@/lib/queries/reading/connection";
import type { Council } from "@/lib/queries/reading/dao";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { outdatedReason, type Reviewed } from "@/lib/review/gate";
import { CHANGED_SINCE_SHOWN } from "./act";
import { pendingObjection, usePending } from "./pending";
import { requestSignature } from "./signing";

/** What the page's review of the pending code says about approving it. */
export interface ReviewGate {
  verdict: Verdict;
  acknowledgements: string[];
  /** The migration that was rehearsed, where it is chosen at deploy. */
  initCall: InitCall | null;
  /** Has the page rehearse this migration instead. */
  onReviewCall?: (call: InitCall | null) => void;
  /** What the rehearsal says to attach to the accept. */
  gas?: bigint;
}

interface Extras {
  details: ReactNode;
  acknowledgements: string[];
}

export interface DaoAct {
  /** Why the member cannot ask the DAO for this; null if they can. */
  objectToAsking(kind: IntentKind): string | null;
  ask(intent: Intent, extras: Extras): void;
  objectToVote(proposal: DaoProposal, vote: DaoVote): string | null;
  warnings(proposal: DaoProposal, vote: DaoVote): string[];
  vote(proposal: DaoProposal, vote: DaoVote, extras: Extras): void;
}

interface Scene {
  /** With the DAO as its viewer. */
  contract: GovernedContract;
  council: Council;
  gate: ReviewGate | undefined;
}

function reviewStop(gate: ReviewGate | undefined): string | null {
  return gate ? reasonOf(gate.verdict) : "Review the pending code on the contract's page first.";
}

function objectToAsking({ contract, council, gate }: Scene, kind: IntentKind): string | null {
  return (
    reasonOf(judgeDaoProposal(council.dao, contract, kind, contract.nowNs)) ??
    (needsReview(kind) ? reviewStop(gate) : null)
  );
}

function objectToVote(
  { contract, council, gate }: Scene,
  proposal: DaoProposal,
  vote: DaoVote,
): string | null {
  const reason = reasonOf(judgeDaoVote(council.dao, contract, proposal, vote, contract.nowNs));
  const { call } = checkDaoProposal(contract, proposal);
  if (reason || vote === "reject" || !call || !needsReview(call.kind)) return reason;
  if (gate && reviewedAnotherCall(contract, call, gate.initCall))
    return "The review did not rehearse this proposal's migration call.";
  return reviewStop(gate);
}

function warnings({ contract, council, gate }: Scene, proposal: DaoProposal, vote: DaoVote): string[] {
  const accepts = vote !== "reject" && checkDaoProposal(contract, proposal).call?.kind === "accept";
  const attached = proposal.calls[0]?.gas ?? 0n;
  const short =
    accepts && gate?.gas && attached < gate.gas
      ? [`It attaches ${formatGas(attached)}, and the rehearsal suggests ${formatGas(gate.gas)}.`]
      : [];
  return [...daoVoteWarnings(council.dao, contract, proposal, vote, contract.nowNs), ...short];
}

function openMarks({ proposal, policyChange }: GovernedContract): string {
  return `${ballotMark(proposal)} ${ballotMark(policyChange)}`;
}

function reviewed({ contract, gate }: Scene): Reviewed {
  return { liveChecksum: contract.account.checksum, concerns: gate?.acknowledgements ?? [] };
}

/** `useAct` for a member of the DAO that owns the contract. */
export function useDaoAct(shown: GovernedContract, council: Council, gate: ReviewGate | undefined): DaoAct {
  const { dao, permissions } = council;
  const contract = { ...shown, viewer: dao.accountId, permissions, nowNs: useChainNow(shown.nowNs) };
  const scene = { contract, council, gate };
  const { key: networkKey } = useNetwork();
  usePending();
  const latest = useRef(scene);
  useEffect(() => {
    latest.current = scene;
  });

  const pending = pendingObjection(networkKey, contract.accountId);
  const target = { contractId: contract.accountId, daoId: dao.accountId };
  const reviewConcerns = (kind?: IntentKind): string[] =>
    needsReview(kind) ? (gate?.acknowledgements ?? []) : [];
  const guardWith =
    (kind: IntentKind | undefined, object: (now: Scene) => string | null) => (current: GovernedContract) => {
      if (openMarks(current) !== openMarks(contract)) return toVerdict(CHANGED_SINCE_SHOWN);
      const now = { ...latest.current, contract: current };
      const outdated = needsReview(kind) ? outdatedReason(reviewed(scene), reviewed(now)) : null;
      return toVerdict(outdated ?? object(now));
    };

  return {
    objectToAsking: (kind) => objectToAsking(scene, kind) ?? pending,
    objectToVote: (proposal, vote) => objectToVote(scene, proposal, vote) ?? pending,
    warnings: (proposal, vote) => warnings(scene, proposal, vote),

    ask(intent, { details, acknowledgements }) {
      if (!dao.viewer) return;
      requestSignature({
        plan: planDaoProposal(dao, planIntent(contract, intent, dao.accountId), dao.viewer),
        step: { kind: "intent", ...target, intent },
        guard: guardWith(intent.kind, (now) => objectToAsking(now, intent.kind)),
        details,
        acknowledgements: [
          ...daoProposalWarnings(dao, contract, intent.kind, contract.nowNs),
          ...reviewConcerns(intent.kind),
          ...acknowledgements,
        ],
      });
    },

    vote(proposal, vote, { details, acknowledgements }) {
      if (!dao.viewer) return;
      const call = vote === "reject" ? null : checkDaoProposal(contract, proposal).call;
      const kind = call?.kind;
      const warned = warnings(scene, proposal, vote);
      const guard = guardWith(kind, (now) => {
        // Another member's vote may land while the dialog is open, and make this one the deciding vote.
        const current = now.council.proposals.find(({ id }) => id === proposal.id) ?? proposal;
        const unwarned = warnings(now, current, vote).find((warning) => !warned.includes(warning));
        return (
          objectToVote(now, current, vote) ?? (unwarned ? `${unwarned} Close this and look again.` : null)
        );
      });
      const checksum = call ? ballotFor(contract, call)?.checksum : undefined;
      requestSignature({
        plan: planDaoVote(dao, contract, proposal, vote, dao.viewer),
        step: { kind: "dao-vote", ...target, proposalId: proposal.id, vote, checksum },
        guard,
        details,
        acknowledgements: [
          ...warned,
          ...reviewConcerns(kind),
          ...(vote === "reject" ? [] : acknowledgements),
        ],
      });
    },
  };
}
