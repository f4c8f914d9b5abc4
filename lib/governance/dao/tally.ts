import type { Dao, DaoLabel, DaoProposal, DaoRole, DaoVote } from "./model";

const ACTIONS = {
  approve: "VoteApprove",
  reject: "VoteReject",
  finalize: "Finalize",
  add: "AddProposal",
} as const;

export function daoAction(step: DaoVote): string {
  return ACTIONS[step];
}

function grants(role: DaoRole, label: DaoLabel, step: keyof typeof ACTIONS): boolean {
  const action = ACTIONS[step];
  return [`${label}:${action}`, `${label}:*`, `*:${action}`, "*:*"].some((permission) =>
    role.permissions.includes(permission),
  );
}

/** The roles through which the DAO's viewer may take this step. */
export function viewerRoles(dao: Dao, label: DaoLabel, step: keyof typeof ACTIONS): DaoRole[] {
  const { viewer, viewerStake } = dao;
  if (viewer === null) return [];
  return dao.roles.filter((role) => {
    const { members } = role;
    const belongs =
      members === "everyone" ||
      (Array.isArray(members) ? members.includes(viewer) : viewerStake >= members.minimumStake);
    return belongs && grants(role, label, step);
  });
}

export interface RoleTally {
  role: string;
  tokenWeighted: boolean;
  approve: bigint;
  reject: bigint;
  /** The weight that decides, either way. */
  needed: bigint;
  total: bigint;
  /** Its members who have not voted, where it names them. */
  missing: string[];
}

function tallyRole(dao: Dao, proposal: DaoProposal, { name, members, votePolicies }: DaoRole): RoleTally {
  const { tokenWeighted, quorum, threshold } = votePolicies[proposal.label];
  const named = Array.isArray(members) ? members : null;
  const total = named && !tokenWeighted ? BigInt(named.length) : dao.totalStake;
  const wanted = typeof threshold === "bigint" ? threshold : (threshold[0] * total) / threshold[1] + 1n;
  const capped = wanted < total ? wanted : total;
  const { approve = 0n, reject = 0n } = proposal.counts.find((count) => count.role === name) ?? {};
  const voted = new Set(proposal.votes.map((vote) => vote.by));
  const missing = named?.filter((member) => !voted.has(member)) ?? [];
  return {
    role: name,
    tokenWeighted,
    approve,
    reject,
    needed: quorum > capped ? quorum : capped,
    total,
    missing,
  };
}

/** The votes of each role that can decide; any one of them is enough. A role of everyone has no size, so it never does. */
export function tally(dao: Dao, proposal: DaoProposal): RoleTally[] {
  return dao.roles
    .filter(
      (role) =>
        role.members !== "everyone" &&
        (grants(role, proposal.label, "approve") || grants(role, proposal.label, "reject")),
    )
    .map((role) => tallyRole(dao, proposal, role));
}

/** Whether the viewer's vote would end the voting. An approval that does makes the DAO's call at once. */
export function isDeciding(dao: Dao, proposal: DaoProposal, vote: DaoVote): boolean {
  if (vote === "finalize") return true;
  return viewerRoles(dao, proposal.label, vote).some((role) => {
    const counts = tallyRole(dao, proposal, role);
    return (
      role.members !== "everyone" &&
      counts[vote] + (counts.tokenWeighted ? dao.viewerStake : 1n) >= counts.needed
    );
  });
}

/** Of the roles that count heads, the one that lacks the fewest votes. */
export function nearestRole(dao: Dao, proposal: DaoProposal): RoleTally | undefined {
  return tally(dao, proposal)
    .filter(({ tokenWeighted, total }) => !tokenWeighted && total > 0n)
    .sort((a, b) => Number(a.needed - a.approve - (b.needed - b.approve)))[0];
}

/** Such as "1 of 2 votes". */
export function votesSoFar(dao: Dao, proposal: DaoProposal): string {
  if (proposal.status === "Failed") return "its call failed";
  const role = nearestRole(dao, proposal);
  return role ? `${role.approve} of ${role.needed} votes` : "voting by stake";
}

/** Those whom the policy names and allows this step. */
export function namedMembers(dao: Dao, label: DaoLabel, step: keyof typeof ACTIONS): string[] {
  const named = (role: DaoRole): string[] => (Array.isArray(role.members) ? role.members : []);
  const allowed = dao.roles.filter((role) => grants(role, label, step));
  const open = allowed.some(({ members }) => members === "everyone");
  return [...new Set((open ? dao.roles : allowed).flatMap(named))];
}

/**
 * The fewest members who could carry an open proposal from here, in order, with the viewer last if they are among
 * them. None where only stake could, since no view lists who holds it.
 */
export function lastVoters(dao: Dao, proposal: DaoProposal): string[] {
  const { viewer } = dao;
  const { label, votes } = proposal;
  const vote = forwardVote(proposal);
  const mayAct =
    viewerRoles(dao, label, vote).length > 0 &&
    (vote === "finalize" || !votes.some(({ by }) => by === viewer));
  if (viewer !== null && mayAct && isDeciding(dao, proposal, vote)) return [viewer];
  if (vote === "finalize") return namedMembers(dao, label, vote).slice(0, 1);

  const ways = dao.roles.flatMap((role) => {
    const { tokenWeighted, approve, needed, missing } = tallyRole(dao, proposal, role);
    const lacking = Math.max(1, Number(needed - approve));
    if (tokenWeighted || !grants(role, label, vote) || missing.length < lacking) return [];
    const others = missing.filter((member) => member !== viewer);
    const own = missing.filter((member) => member === viewer);
    return [[...others.slice(0, lacking - own.length), ...own]];
  });
  // With the shortest, no other role can decide before the last vote.
  return ways.sort((a, b) => a.length - b.length)[0] ?? [];
}

export function isExpired(proposal: DaoProposal, nowNs: bigint): boolean {
  const { status, expiresAtNs } = proposal;
  return status === "Expired" || ((status === "InProgress" || status === "Failed") && nowNs > expiresAtNs);
}

/** The vote that takes an open proposal forward. */
export function forwardVote({ status }: DaoProposal): DaoVote {
  return status === "Failed" ? "finalize" : "approve";
}

/** It is open, and the DAO's viewer may vote on it but has not. */
export function lacksViewersVote(dao: Dao, proposal: DaoProposal, nowNs: bigint): boolean {
  return (
    proposal.status === "InProgress" &&
    !isExpired(proposal, nowNs) &&
    !proposal.votes.some(({ by }) => by === dao.viewer) &&
    viewerRoles(dao, proposal.label, "approve").some(({ members }) => members !== "everyone")
  );
}

/** It can still make its call: by votes, or by a retry after a failure. */
export function isOpen(proposal: DaoProposal, nowNs: bigint): boolean {
  return (proposal.status === "InProgress" || proposal.status === "Failed") && !isExpired(proposal, nowNs);
}
