import type {
  Ballot,
  HistoryEntry,
  InitCall,
  Policy,
  PolicyChange,
  Proposal,
  Vote,
} from "@/lib/governance/model";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { nsToDate } from "@/lib/near/units";
import type { Sighting } from "./look-up";

// The model as JSON, for exports and `--json`. Each field is spelled out, since these shapes are released
// (docs/formats.md) and must not follow the model by accident.

/** ISO 8601 in UTC with all nine decimals, so that no digit of the chain's time is lost. */
export function isoTime(ns: bigint): string {
  const fraction = (ns % 1_000_000_000n).toString().padStart(9, "0");
  return nsToDate(ns)
    .toISOString()
    .replace(/\d{3}Z$/, `${fraction}Z`);
}

function optionalTime(ns: bigint | null): string | null {
  return ns === null ? null : isoTime(ns);
}

/** The live code's SHA-256 both ways: in base58, as a node's `code_hash`, and in hex, as every checksum here. */
export interface CodeRecord {
  codeHash: string | null;
  codeChecksum: string | null;
}

export function codeRecord(checksum: string | null): CodeRecord {
  return { codeHash: checksum && hexToBase58(checksum), codeChecksum: checksum };
}

interface BallotRecord {
  id: number | null;
  checksum: string;
  proposer: string | null;
  proposedAt: string | null;
  /** Null where the interface has no cooldown. */
  readyAt: string | null;
  expiresAt: string | null;
  memo: string | null;
  approvals: string[];
  rejections: string[];
  votes: { by: string; vote: Vote["vote"]; at: string; reason: string | null }[];
}

export interface ProposalRecord extends BallotRecord {
  size: number | null;
  initCall: { method: string; argsBase64: string; gas: string } | null;
  leavesGovernance: boolean;
  failedAttempts: { by: string; at: string }[];
  failedAttemptCount: number;
}

export interface PolicyChangeRecord extends BallotRecord {
  policy: Policy;
}

export type EntryRecord = {
  index: number;
  status: HistoryEntry["status"];
  closedBy: string | null;
  closedAt: string;
  reason: string | null;
} & (
  | ({ kind: "code"; previousChecksum: string | null } & ProposalRecord)
  | ({ kind: "policy"; previousPolicy: Policy | null } & PolicyChangeRecord)
);

function ballotRecord(ballot: Ballot & { checksum: string }): BallotRecord {
  const { id, checksum, proposer, memo, approvals, rejections } = ballot;
  return {
    id,
    checksum,
    proposer,
    proposedAt: optionalTime(ballot.proposedAtNs),
    readyAt: optionalTime(ballot.readyAtNs || null),
    expiresAt: optionalTime(ballot.expiresAtNs),
    memo,
    approvals,
    rejections,
    votes: ballot.votes.map(({ by, vote, atNs, reason }) => ({ by, vote, at: isoTime(atNs), reason })),
  };
}

function initCallRecord({ method, args, gas }: InitCall): ProposalRecord["initCall"] {
  return { method, argsBase64: toBase64(args), gas: String(gas) };
}

export function policyRecord(policy: Policy): Policy {
  const { maintainers, owners, cooldownMs, threshold, rejectionsNeeded, expiryMs, requireOneYocto } = policy;
  return { maintainers, owners, cooldownMs, threshold, rejectionsNeeded, expiryMs, requireOneYocto };
}

export function proposalRecord(proposal: Proposal): ProposalRecord {
  return {
    ...ballotRecord(proposal),
    size: proposal.size,
    initCall: proposal.initCall && initCallRecord(proposal.initCall),
    leavesGovernance: proposal.leavesGovernance,
    failedAttempts: proposal.failedAttempts.map(({ by, atNs }) => ({ by, at: isoTime(atNs) })),
    failedAttemptCount: proposal.failedAttemptCount,
  };
}

export function policyChangeRecord(change: PolicyChange): PolicyChangeRecord {
  return { ...ballotRecord(change), policy: policyRecord(change.policy) };
}

export function entryRecord(entry: HistoryEntry): EntryRecord {
  const { index, status, closedBy, reason } = entry;
  const closing = { index, status, closedBy, closedAt: isoTime(entry.closedAtNs), reason };
  if (entry.kind === "code") {
    return { ...closing, kind: "code", ...proposalRecord(entry), previousChecksum: entry.previousChecksum };
  }
  const previousPolicy = entry.previousPolicy && policyRecord(entry.previousPolicy);
  return { ...closing, kind: "policy", ...policyChangeRecord(entry), previousPolicy };
}

export function sightingRecord({ accountId, checksum, live, pending, closed }: Sighting): object {
  return {
    accountId,
    checksum,
    live: live.map(({ fromNs, until }) => ({
      from: optionalTime(fromNs),
      until: typeof until === "bigint" ? isoTime(until) : until,
    })),
    pending: pending && proposalRecord(pending),
    closed: closed.map(entryRecord),
  };
}
