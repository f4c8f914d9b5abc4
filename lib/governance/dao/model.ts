import type { DecodedCall } from "@/lib/governance/adapter";

/** The permission labels of the kinds of proposal that can change code. */
export type DaoLabel = "call" | "upgrade_remote" | "upgrade_self";

export interface VotePolicy {
  tokenWeighted: boolean;
  quorum: bigint;
  /** A weight, or a fraction of the total that must be exceeded. */
  threshold: bigint | [numerator: bigint, denominator: bigint];
}

export interface DaoRole {
  name: string;
  /** Named accounts, whoever has delegated at least so many tokens, or anyone. */
  members: string[] | { minimumStake: bigint } | "everyone";
  /** Each is `label:Action`, with `*` for any. */
  permissions: string[];
  votePolicies: Record<DaoLabel, VotePolicy>;
}

/** A SputnikDAO v2, as read for one viewer. */
export interface Dao {
  accountId: string;
  roles: DaoRole[];
  bond: bigint;
  periodNs: bigint;
  /** The id that its next proposal will get. */
  nextId: number;
  totalStake: bigint;
  viewer: string | null;
  viewerStake: bigint;
}

export interface DaoCall {
  method: string;
  args: Uint8Array;
  deposit: bigint;
  gas: bigint;
}

type DaoStatus = "InProgress" | "Approved" | "Rejected" | "Removed" | "Expired" | "Moved" | "Failed";

export interface DaoProposal {
  id: number;
  proposer: string;
  description: string;
  /** As stored. One that has run out still reads InProgress: see `isExpired`. */
  status: DaoStatus;
  expiresAtNs: bigint;
  label: DaoLabel;
  /** The DAO itself for an `upgrade_self`. */
  receiverId: string;
  calls: DaoCall[];
  /** Of the bytes that an `upgrade_remote` sends or an `upgrade_self` deploys. */
  blobChecksum: string | null;
  votes: { by: string; vote: "Approve" | "Reject" | "Remove" }[];
  /** The weight of the votes so far, by role. */
  counts: { role: string; approve: bigint; reject: bigint }[];
  /** The kind as the DAO gave it, which a vote has to repeat. */
  kind: unknown;
}

/** An open proposal that changes a contract's code itself, with no proposal of the contract's own behind it. */
export interface DaoUpgrade {
  proposal: DaoProposal;
  contractId: string;
  /** The blob's, which may wrap the code; for a call, that of the code which it was seen to deploy. */
  checksum: string;
  /** Why the contract would refuse a blob that is only to be staged. */
  failure?: string | null;
}

export type DaoVote = "approve" | "reject" | "finalize";

/** A DAO proposal's call, held against what is open on the contract. */
export interface DaoCheck {
  /** `unnamed`: the call names no checksum. `unknown`: it is not a single upgrade call, so it cannot be reviewed here. */
  outcome: "match" | "mismatch" | "unnamed" | "unknown";
  call: DecodedCall | null;
  message: string;
}
