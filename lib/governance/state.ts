import type { Ballot, ProposalState, Summary } from "./model";

export function ballotState(ballot: Ballot & { deploying?: boolean }, nowNs: bigint): ProposalState {
  if (ballot.deploying) return "deploying";
  if (ballot.expiresAtNs !== null && nowNs >= ballot.expiresAtNs) return "expired";
  return nowNs < ballot.readyAtNs ? "cooling" : "ready";
}

/** The owners who have not approved. None can be named where the contract does not list its owners. */
export function missingOwners({ policy, hooks }: Summary, ballot: Ballot): string[] {
  return policy && !hooks.accept ? policy.owners.filter((owner) => !ballot.approvals.includes(owner)) : [];
}

/** How many more approvals it needs. An accept counts as its signer's, so name the `acceptor` to allow for that. */
export function approvalsLacking({ policy }: Summary, ballot: Ballot, acceptor?: string): number {
  const approvals = new Set(acceptor ? [...ballot.approvals, acceptor] : ballot.approvals);
  return Math.max(0, (policy?.threshold ?? 0) - approvals.size);
}

/** Whether the next step is known to be the viewer's: a vote that they have not cast, or an accept that would go through. */
export function waitsFor(summary: Summary, viewer: string | null, nowNs: bigint): boolean {
  if (viewer === null || summary.viewer !== viewer || summary.permissions.accept !== true) return false;
  return [summary.proposal, summary.policyChange].some((ballot) => {
    if (!ballot || ballot.rejections.includes(viewer)) return false;
    const state = ballotState(ballot, nowNs);
    if (state === "expired" || state === "deploying") return false;
    return (
      !ballot.approvals.includes(viewer) || (state === "ready" && approvalsLacking(summary, ballot) === 0)
    );
  });
}

/** The live code is not what governance last deployed, which takes a full-access key or a back door. */
export function changedOutsideGovernance({ lastDeployedChecksum, account }: Summary): boolean {
  return lastDeployedChecksum !== null && lastDeployedChecksum !== account.checksum;
}
