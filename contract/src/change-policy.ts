import { optionalText, readArguments } from "./arguments";
import { countingVoters, emitProposed, startBallot, timeIn } from "./ballot";
import { fail } from "./fail";
import { closeBallot, supersede } from "./history";
import { encodeText, reply, sha256Hex } from "./host";
import { mayReplace } from "./objections";
import { DAY_MS, failPolicy, parsePolicy } from "./policy";
import type { Policy, Proposal } from "./records";
import { isMaintainer, isOwner, requireOwner } from "./roles";
import { loadState, saveState } from "./storage";
import { castDecidingApproval } from "./vote";

/** A hook cannot list whom it authorizes, so it is asked about the accounts that are known. */
function requireSatisfiable(policy: Policy, others: string[]): void {
  const known = [...policy.maintainers, ...policy.owners, ...others].filter(
    (id, i, all) => all.indexOf(id) === i,
  );
  const owners = known.filter((id) => isOwner(policy, id)).length;
  if (owners < Math.max(policy.threshold, policy.rejections_needed)) {
    failPolicy(`Only ${owners} known accounts would be owners. List enough of them in owners.`);
  }
  if (!known.some((id) => isMaintainer(policy, id))) {
    failPolicy("No known account could propose an upgrade. List one in maintainers.");
  }
}

/** Marked rather than just not counted, so that a vote does not come back if its owner does. */
function lapseVotesOfRemovedOwners(policy: Policy, proposal: Proposal): void {
  for (const cast of proposal.votes) {
    if ((cast.vote === "approved" || cast.vote === "rejected") && !isOwner(policy, cast.by)) {
      cast.vote = "lapsed";
      cast.at = timeIn(0);
    }
  }
}

export function propose_update_policy(): void {
  const state = loadState();
  const by = requireOwner(state.policy);
  const args = readArguments();
  const policy = parsePolicy(args.policy);
  const memo = optionalText(args, "memo");
  requireSatisfiable(policy, [by]);
  const open = state.policy_change;
  if (open && !mayReplace(state.policy, open, by)) {
    fail("ERR_POLICY_CHANGE_PENDING", `Policy change ${open.id} is still open. It has to be rejected first.`);
  }
  supersede(state, open, by);

  const checksum = sha256Hex(encodeText(JSON.stringify(policy)));
  // An expiry too short to meet must not also bar the change that corrects it.
  const expiryMs = state.policy.expiry === null ? null : Math.max(state.policy.expiry, DAY_MS);
  state.policy_change = { kind: "policy", ...startBallot(state, { checksum, memo, expiryMs }), policy };
  saveState(state);
  emitProposed(state.policy_change, { policy });
  reply(JSON.stringify({ id: state.policy_change.id, checksum }));
}

export function accept_update_policy(): void {
  const state = loadState();
  const { ballot: change, by } = castDecidingApproval(state, "policy_change");
  // Again, because an upgrade or the contract's own state may have changed the hooks' answers since.
  requireSatisfiable(change.policy, [change.proposer, ...countingVoters(state.policy, change, "approved")]);
  closeBallot(state, change, "applied", by);
  state.policy = change.policy;
  if (state.proposal) lapseVotesOfRemovedOwners(state.policy, state.proposal);
  saveState(state);
}
