import * as z from "zod/mini";
import type { Status } from "@/lib/governance/adapter";
import type { Ballot, Closing, HistoryEntry, Policy, PolicyChange, Proposal } from "@/lib/governance/model";
import { accountIdSchema, bigintSchema, converted, countSchema } from "@/lib/near/schema";
import { checksumSchema, initCallSchema } from "./common";

// The shapes of docs/contract.md. The bounds are loose enough for a later release and tight enough for a page.

const accounts = z.array(accountIdSchema).check(z.maxLength(256));
const text = z.nullable(z.string().check(z.maxLength(8192)));

export const policySchema = converted(
  z.object({
    maintainers: accounts,
    owners: accounts,
    cooldown: countSchema,
    threshold: countSchema,
    rejections_needed: countSchema,
    expiry: z.nullable(countSchema),
    require_one_yocto: z.boolean(),
  }),
  (policy): Policy => ({
    maintainers: policy.maintainers,
    owners: policy.owners,
    cooldownMs: policy.cooldown,
    threshold: policy.threshold,
    rejectionsNeeded: policy.rejections_needed,
    expiryMs: policy.expiry,
    requireOneYocto: policy.require_one_yocto,
  }),
);

/** A policy as the contract takes it, in `init` and in a proposed change. */
export function policyToJson(policy: Policy): object {
  return {
    maintainers: policy.maintainers,
    owners: policy.owners,
    cooldown: policy.cooldownMs,
    threshold: policy.threshold,
    rejections_needed: policy.rejectionsNeeded,
    expiry: policy.expiryMs,
    require_one_yocto: policy.requireOneYocto,
  };
}

const voteShape = z.object({
  by: accountIdSchema,
  vote: z.enum(["approved", "rejected", "revoked", "lapsed"]),
  at: bigintSchema,
  reason: text,
});

const ballotShape = z.object({
  id: countSchema,
  checksum: checksumSchema,
  proposer: accountIdSchema,
  proposed_at: bigintSchema,
  ready_at: bigintSchema,
  expires_at: z.nullable(bigintSchema),
  memo: text,
  approvals: accounts,
  rejections: accounts,
  votes: z.array(voteShape).check(z.maxLength(1024)),
});

function toBallot(ballot: z.infer<typeof ballotShape>): Ballot & { checksum: string } {
  return {
    id: ballot.id,
    checksum: ballot.checksum,
    proposer: ballot.proposer,
    proposedAtNs: ballot.proposed_at,
    readyAtNs: ballot.ready_at,
    expiresAtNs: ballot.expires_at,
    memo: ballot.memo,
    approvals: ballot.approvals,
    rejections: ballot.rejections,
    votes: ballot.votes.map(({ at, ...vote }) => ({ ...vote, atNs: at })),
  };
}

const proposalShape = z.extend(ballotShape, {
  size: countSchema,
  init_call: z.nullable(initCallSchema),
  leaves_governance: z.boolean(),
  accept_gas: bigintSchema,
  min_accept_gas: z.optional(bigintSchema),
  deploying: z.boolean(),
  failed_attempts: z.array(z.object({ by: accountIdSchema, at: bigintSchema })).check(z.maxLength(100)),
  failed_attempt_count: countSchema,
});

function toProposal(proposal: z.infer<typeof proposalShape>): Proposal {
  const least = proposal.min_accept_gas ?? proposal.accept_gas;
  return {
    ...toBallot(proposal),
    size: proposal.size,
    initCall: proposal.init_call,
    leavesGovernance: proposal.leaves_governance,
    acceptGas: least,
    ...(proposal.accept_gas > least && { ampleGas: proposal.accept_gas }),
    failedAttempts: proposal.failed_attempts.map(({ by, at }) => ({ by, atNs: at })),
    failedAttemptCount: proposal.failed_attempt_count,
    deploying: proposal.deploying,
  };
}

const changeShape = z.extend(ballotShape, {
  policy: policySchema,
  // Only of an open change, and not from release 0.1.
  objections: z.optional(accounts),
  protected: z.optional(z.boolean()),
});

function toChange(change: z.infer<typeof changeShape>): PolicyChange {
  const { policy, objections, protected: isProtected } = change;
  return { ...toBallot(change), policy, ...(objections && { objections, isProtected }) };
}

const closingShape = z.object({
  index: countSchema,
  status: z.enum(["deployed", "applied", "rejected", "withdrawn", "replaced", "expired"]),
  closed_by: z.nullable(accountIdSchema),
  closed_at: bigintSchema,
  reason: text,
});

function toClosing({ index, status, closed_by, closed_at, reason }: z.infer<typeof closingShape>): Closing {
  return { index, status, closedBy: closed_by, closedAtNs: closed_at, reason };
}

export const entrySchema = converted(
  z.discriminatedUnion("kind", [
    z.extend(proposalShape, {
      ...closingShape.shape,
      kind: z.literal("code"),
      previous_checksum: z.nullable(checksumSchema),
    }),
    z.extend(changeShape, {
      ...closingShape.shape,
      kind: z.literal("policy"),
      previous_policy: z.nullable(policySchema),
    }),
  ]),
  (entry): HistoryEntry =>
    entry.kind === "code"
      ? { kind: "code", ...toProposal(entry), ...toClosing(entry), previousChecksum: entry.previous_checksum }
      : { kind: "policy", ...toChange(entry), ...toClosing(entry), previousPolicy: entry.previous_policy },
);

const flags = z.object({ propose: z.boolean(), accept: z.boolean() });

export const statusSchema = converted(
  z.object({
    version: z.literal(1),
    now: bigintSchema,
    policy: policySchema,
    proposal: z.nullable(proposalShape),
    policy_change: z.nullable(changeShape),
    permissions: z.nullable(flags),
    hooks: flags,
    hook_gas: z.optional(bigintSchema),
    last_deployed_checksum: z.nullable(checksumSchema),
    history_length: countSchema,
  }),
  (status): Status => ({
    nowNs: status.now,
    policy: status.policy,
    proposal: status.proposal && toProposal(status.proposal),
    policyChange: status.policy_change && toChange(status.policy_change),
    ...(status.permissions && { permissions: status.permissions }),
    hooks: status.hooks,
    ...(status.hook_gas ? { hookGas: status.hook_gas } : {}),
    lastDeployedChecksum: status.last_deployed_checksum,
    historyLength: status.history_length,
  }),
);
