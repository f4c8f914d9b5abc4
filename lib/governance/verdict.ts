import { formatCount, formatDuration, NS_PER_MS } from "@/lib/near/units";
import { getAdapter } from "./adapters";
import type { Ballot, Capabilities, IntentKind, Summary, Verdict } from "./model";
import { approvalsLacking, ballotState } from "./state";

interface Moment {
  /** Who would sign; for a DAO's proposal, the DAO. Null before anyone has signed in. */
  actor: string | null;
  nowNs: bigint;
}

export function toVerdict(objection: string | null): Verdict {
  return objection === null ? { allowed: true } : { allowed: false, reason: objection };
}

export function reasonOf(verdict: Verdict): string | null {
  return verdict.allowed ? null : verdict.reason;
}

export const SIGN_IN_FIRST = "Connect a wallet first.";

function unsupported(can: Capabilities, kind: IntentKind): string | null {
  if (!can.propose) return "This contract is watch-only: it has no upgrade interface that Airlock knows.";
  if (kind.endsWith("-policy"))
    return can.policyChanges ? null : "This contract's interface has no policy to change.";
  if (kind === "approve" || kind === "revoke")
    return can.approvals ? null : "This contract's interface collects no approvals.";
  return kind === "reject" && can.reject === "none"
    ? "This contract's interface has no way to reject."
    : null;
}

/** Permission that is unknown, or was read for someone else, is no objection: the contract has the last word. */
function lacksRole(contract: Summary, actor: string, action: "propose" | "accept"): string | null {
  if (contract.viewer !== actor || contract.permissions[action] !== false) return null;
  const role = action === "propose" && contract.policy ? "a maintainer" : "an owner";
  return `${actor} is not ${role} of ${contract.accountId}.`;
}

/** An open change is replaced only by its proposer, once it has expired or lost its protection, or with enough owners against it. */
function blocksNewPolicy(
  { policy, policyChange: open }: Summary,
  actor: string,
  nowNs: bigint,
): string | null {
  if (!open || open.proposer === actor || ballotState(open, nowNs) === "expired") return null;
  if (open.isProtected === false) return null;
  if (new Set([...(open.objections ?? open.rejections), actor]).size >= (policy?.threshold ?? 1)) return null;
  return `The policy change by ${open.proposer} is still open. It must be accepted or rejected first.`;
}

function objectToVote(
  contract: Summary,
  ballot: Ballot,
  vote: string,
  actor: string,
  nowNs: bigint,
): string | null {
  const state = ballotState(ballot, nowNs);
  if (vote === "reject") {
    if (ballot.proposer === actor) return null;
    const cancels = getAdapter(contract.adapter).capabilities.reject === "cancel";
    const repeats =
      ballot.rejections.includes(actor) &&
      state !== "expired" &&
      ballot.rejections.length < (contract.policy?.rejectionsNeeded ?? 1);
    return (
      lacksRole(contract, actor, cancels ? "propose" : "accept") ??
      (repeats ? `${actor} has already rejected it.` : null)
    );
  }

  const role = lacksRole(contract, actor, "accept");
  if (role) return role;
  if (vote === "revoke") return ballot.approvals.includes(actor) ? null : `${actor} has not approved it.`;
  if (state === "expired") return "It has expired, and must be proposed again.";
  if (vote === "approve")
    return ballot.approvals.includes(actor) ? `${actor} has already approved it.` : null;

  if (state === "deploying") return "It is being deployed.";
  if (state === "cooling") {
    const seconds = Math.ceil(Number((ballot.readyAtNs - nowNs) / NS_PER_MS) / 1000);
    return `The cooldown has not ended: ${formatDuration(Math.max(seconds, 1) * 1000)} to go.`;
  }
  const lacking = approvalsLacking(contract, ballot, actor);
  return lacking > 0 ? `It needs ${formatCount(lacking, "more approval")} from other owners.` : null;
}

function object(contract: Summary, kind: IntentKind, { actor, nowNs }: Moment): string | null {
  if (kind === "top-up") return actor === null ? SIGN_IN_FIRST : null;
  const gap = unsupported(getAdapter(contract.adapter).capabilities, kind);
  if (gap) return gap;
  if (actor === null) return SIGN_IN_FIRST;
  if (kind === "propose") return lacksRole(contract, actor, "propose");
  if (kind === "propose-policy")
    return lacksRole(contract, actor, "accept") ?? blocksNewPolicy(contract, actor, nowNs);

  const [vote = "", ofPolicy] = kind.split("-");
  const ballot = ofPolicy
    ? contract.policyChange
    : (contract.proposal ?? (kind === "reject" ? contract.leftOver : null));
  if (!ballot) return ofPolicy ? "No policy change is open." : "No upgrade is proposed.";
  return objectToVote(contract, ballot, vote, actor, nowNs);
}

/** The one place that decides whether an action is allowed, and says why not. Read the contract with the actor as viewer. */
export function judge(contract: Summary, kind: IntentKind, moment: Moment): Verdict {
  return toVerdict(object(contract, kind, moment));
}
