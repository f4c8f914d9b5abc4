import type { ReactNode } from "react";
import { ballotFor, checkDaoProposal } from "@/lib/governance/dao/check";
import type { DaoProposal, DaoVote } from "@/lib/governance/dao/model";
import { planDaoProposal, planDaoVote } from "@/lib/governance/dao/plan";
import type { GovernedContract, InitCall, Intent, IntentKind } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { toVerdict } from "@/lib/governance/verdict";
import type { Council } from "@/lib/queries/reading/dao";
import type { Deed, ReviewStance } from "@/lib/review/consent";
import { useConsent, useLatest } from "./consent";
import { requestSignature } from "./signing";

export interface ReviewGate extends ReviewStance {
  initCall: InitCall | null;
  /** Has the page rehearse this migration instead. */
  onReviewCall?: (call: InitCall | null) => void;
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

const NO_REVIEW: ReviewStance = {
  verdict: toVerdict("Review the pending code on the contract's page first."),
  acknowledgements: [],
};

/** `useAct` for a member of the DAO that owns the contract. */
export function useDaoAct(shown: GovernedContract, council: Council, gate: ReviewGate | undefined): DaoAct {
  const { dao, permissions } = council;
  const contract = { ...shown, viewer: dao.accountId, permissions };
  const consent = useConsent(contract, dao.accountId, gate ?? NO_REVIEW);
  const latest = useLatest(council);
  const target = { contractId: contract.accountId, daoId: dao.accountId };

  return {
    objectToAsking: (intent) => consent.objection({ kind: "dao-propose", dao, intent }),
    objectToVote: (proposal, vote) => consent.objection({ kind: "dao-vote", dao, proposal, vote }),
    warnings: (proposal, vote) => consent.weigh({ kind: "dao-vote", dao, proposal, vote }).warnings,

    ask(intent, { details, acknowledgements }) {
      if (!dao.viewer) return;
      const deed: Deed = { kind: "dao-propose", dao, intent: intent.kind };
      const terms = consent.terms(deed, () => ({ ...deed, dao: latest().dao }));
      requestSignature({
        plan: planDaoProposal(dao, planIntent(contract, intent, dao.accountId), dao.viewer),
        step: { kind: "intent", ...target, intent },
        guard: terms.guard,
        details,
        acknowledgements: [...terms.acknowledgements, ...acknowledgements],
      });
    },

    vote(proposal, vote, { details, acknowledgements }) {
      if (!dao.viewer) return;
      const deed: Deed = { kind: "dao-vote", dao, proposal, vote };
      const terms = consent.terms(deed, () => {
        const now = latest();
        return {
          ...deed,
          dao: now.dao,
          proposal: now.proposals.find(({ id }) => id === proposal.id) ?? proposal,
        };
      });
      const call = vote === "reject" ? null : checkDaoProposal(contract, proposal).call;
      const checksum = call ? ballotFor(contract, call)?.checksum : undefined;
      requestSignature({
        plan: planDaoVote(dao, contract, proposal, vote, dao.viewer),
        step: { kind: "dao-vote", ...target, proposalId: proposal.id, vote, checksum },
        guard: terms.guard,
        details,
        acknowledgements: [...terms.acknowledgements, ...(vote === "reject" ? [] : acknowledgements)],
      });
    },
  };
}
