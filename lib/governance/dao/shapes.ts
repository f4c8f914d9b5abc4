import * as z from "zod/mini";
import { methodNameSchema } from "@/lib/governance/adapters/common";
import { field } from "@/lib/near/field";
import {
  accountIdSchema,
  base58HashSchema,
  base64Schema,
  bigintSchema,
  converted,
  countSchema,
} from "@/lib/near/schema";
import type { Dao, DaoProposal, DaoRole, VotePolicy } from "./model";

const nameSchema = z.string().check(z.maxLength(256));

const votePolicySchema = converted(
  z.object({
    weight_kind: z.enum(["RoleWeight", "TokenWeight"]),
    quorum: bigintSchema,
    threshold: z.union([
      z.tuple([bigintSchema, bigintSchema.check(z.refine((value) => value > 0n))]),
      bigintSchema,
    ]),
  }),
  ({ weight_kind, ...policy }): VotePolicy => ({ tokenWeighted: weight_kind === "TokenWeight", ...policy }),
);

const membersSchema = z.union([
  converted(z.literal("Everyone"), (): DaoRole["members"] => "everyone"),
  converted(z.object({ Member: bigintSchema }), ({ Member }) => ({ minimumStake: Member })),
  converted(z.object({ Group: z.array(accountIdSchema).check(z.maxLength(10_000)) }), ({ Group }) => Group),
]);

const roleSchema = z.object({
  name: nameSchema,
  kind: membersSchema,
  permissions: z.array(nameSchema),
  vote_policy: z.partial(
    z.object({ call: votePolicySchema, upgrade_remote: votePolicySchema, upgrade_self: votePolicySchema }),
  ),
});

export const policySchema = converted(
  z.object({
    roles: z.array(roleSchema).check(z.maxLength(100)),
    default_vote_policy: votePolicySchema,
    proposal_bond: bigintSchema,
    proposal_period: bigintSchema,
  }),
  ({
    roles,
    default_vote_policy: fallback,
    proposal_bond,
    proposal_period,
  }): Pick<Dao, "roles" | "bond" | "periodNs"> => ({
    bond: proposal_bond,
    periodNs: proposal_period,
    roles: roles.map(({ name, kind, permissions, vote_policy }) => ({
      name,
      members: kind,
      permissions,
      votePolicies: {
        call: vote_policy.call ?? fallback,
        upgrade_remote: vote_policy.upgrade_remote ?? fallback,
        upgrade_self: vote_policy.upgrade_self ?? fallback,
      },
    })),
  }),
);

export const storedProposalSchema = z.object({
  id: countSchema,
  proposer: accountIdSchema,
  description: z.string(),
  kind: z.unknown(),
  status: z.enum(["InProgress", "Approved", "Rejected", "Removed", "Expired", "Moved", "Failed"]),
  vote_counts: z.record(z.string(), z.tuple([bigintSchema, bigintSchema, bigintSchema])),
  votes: z.record(z.string(), z.enum(["Approve", "Reject", "Remove"])),
  submission_time: bigintSchema,
});

export type StoredProposal = z.infer<typeof storedProposalSchema>;

const functionCallSchema = z.object({
  receiver_id: z.string(),
  actions: z.array(
    z.object({ method_name: methodNameSchema, args: base64Schema, deposit: bigintSchema, gas: bigintSchema }),
  ),
});

const upgradeRemoteSchema = z.object({
  receiver_id: z.string(),
  method_name: methodNameSchema,
  hash: base58HashSchema,
});

function targetOf(
  kind: unknown,
  daoId: string,
): Pick<DaoProposal, "label" | "receiverId" | "calls" | "blobChecksum"> | null {
  const call = z.safeParse(functionCallSchema, field(kind, "FunctionCall")).data;
  if (call) {
    const calls = call.actions.map(({ method_name, ...action }) => ({ method: method_name, ...action }));
    return { label: "call", receiverId: call.receiver_id, calls, blobChecksum: null };
  }
  const own = z.safeParse(z.object({ hash: base58HashSchema }), field(kind, "UpgradeSelf")).data;
  if (own) return { label: "upgrade_self", receiverId: daoId, calls: [], blobChecksum: own.hash };
  const upgrade = z.safeParse(upgradeRemoteSchema, field(kind, "UpgradeRemote")).data;
  if (!upgrade) return null;
  const calls = [{ method: upgrade.method_name, args: new Uint8Array(), deposit: 0n, gas: 0n }];
  return { label: "upgrade_remote", receiverId: upgrade.receiver_id, calls, blobChecksum: upgrade.hash };
}

/** Null for the kinds that cannot change code. */
export function toDaoProposal(stored: StoredProposal, { accountId, periodNs }: Dao): DaoProposal | null {
  const { id, proposer, description, status, kind } = stored;
  const target = targetOf(kind, accountId);
  return (
    target && {
      ...target,
      id,
      proposer,
      description,
      status,
      kind,
      expiresAtNs: stored.submission_time + periodNs,
      votes: Object.entries(stored.votes).map(([by, vote]) => ({ by, vote })),
      counts: Object.entries(stored.vote_counts).map(([role, [approve, reject]]) => ({
        role,
        approve,
        reject,
      })),
    }
  );
}
