import type { ReactNode } from "react";
import { PolicyDiff } from "@/components/policy/policy-diff";
import { UpgradeFacts } from "@/components/proposal/proposal-facts";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, InitCall, IntentKind } from "@/lib/governance/model";
import { policyConcerns } from "@/lib/review/policy-concerns";

const DEEDS: Record<IntentKind, string> = {
  propose: "Stage code",
  approve: "Approve the upgrade",
  revoke: "Take back the DAO's approval",
  accept: "Accept the upgrade",
  reject: "Reject the upgrade",
  "propose-policy": "Propose a policy change",
  "approve-policy": "Approve the policy change",
  "revoke-policy": "Take back the DAO's approval of the policy change",
  "accept-policy": "Accept the policy change",
  "reject-policy": "Reject the policy change",
  "top-up": "Top up the contract",
};

/** What a DAO's call does, from the call itself and never from its description. */
export function deedOf({ adapter }: GovernedContract, kind: IntentKind | undefined): string {
  if (kind === "reject" && describeAdapter(adapter).capabilities.reject === "cancel")
    return "Cancel the staged code";
  return kind ? DEEDS[kind] : "Another call";
}

/** What the signing step shows of the ballot that a DAO's call acts on, and what must be acknowledged of it. */
export function subjectOf(
  { proposal, policy, policyChange }: GovernedContract,
  daoId: string,
  kind: IntentKind | undefined,
  initCall: InitCall | null,
  missingMembers: string[] | undefined,
): { details: ReactNode; acknowledgements: string[] } {
  if (!kind || kind === "propose-policy") return { details: null, acknowledgements: [] };
  if (!kind.endsWith("-policy")) {
    const details = proposal && (
      <UpgradeFacts upgrade={{ ...proposal, initCall: initCall ?? proposal.initCall }} />
    );
    return { details, acknowledgements: [] };
  }
  const favours = policyChange && (kind === "approve-policy" || kind === "accept-policy");
  return {
    details: policyChange && <PolicyDiff before={policy} after={policyChange.policy} />,
    acknowledgements: favours ? policyConcerns(policy, policyChange.policy, daoId, missingMembers) : [],
  };
}
