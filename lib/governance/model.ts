import type { Account, Transaction } from "@/lib/near/types";
import type { Expectation } from "./expectation";

// Every checksum here is a SHA-256 in lower-case hex. Null means that the interface does not say.

export type InterfaceId = "airlock" | "near-versionist" | "near-plugins" | "watch-only";

/** An interface with its wire format, such as `near-plugins-0.4`. One adapter speaks each. */
export type AdapterId =
  | "airlock"
  | "near-versionist"
  | "near-plugins-0.0"
  | "near-plugins-0.1"
  | "near-plugins-0.3"
  | "near-plugins-0.4"
  | "near-plugins-0.5"
  | "watch-only";

/** What an interface can do. Pages and commands ask this, never the interface's name. */
export interface Capabilities {
  propose: boolean;
  /** Approvals are recorded on chain ahead of the deploy, and can be taken back. */
  approvals: boolean;
  /** `cancel` clears the staged code and is up to whoever may stage. */
  reject: "reject" | "cancel" | "none";
  rejectReason: boolean;
  /** When the call that follows the deploy is chosen. At deploy it is outside the cooldown. */
  initCall: "at-proposal" | "at-deploy" | "none";
  /** The accepting call names the checksum, so the contract refuses code that was swapped. */
  acceptNamesChecksum: boolean;
  memo: boolean;
  leavesGovernance: boolean;
  history: boolean;
  proposerName: boolean;
  stagedCode: boolean;
  permissions: boolean;
  policyChanges: boolean;
}

export interface InitCall {
  method: string;
  args: Uint8Array;
  gas: bigint;
}

interface FailedAttempt {
  by: string;
  atNs: bigint;
}

/** A voter's last step. It has `lapsed` once a policy change has removed that owner. */
export interface Vote {
  by: string;
  vote: "approved" | "rejected" | "revoked" | "lapsed";
  atNs: bigint;
  reason: string | null;
}

/** What a code proposal and a policy change share: a wait, then a vote. */
export interface Ballot {
  id: number | null;
  proposer: string | null;
  proposedAtNs: bigint | null;
  /** Zero where the interface has no cooldown. */
  readyAtNs: bigint;
  expiresAtNs: bigint | null;
  memo: string | null;
  /** In a pending ballot, only the votes that still count. */
  approvals: string[];
  rejections: string[];
  votes: Vote[];
}

export interface Proposal extends Ballot {
  checksum: string;
  size: number | null;
  initCall: InitCall | null;
  leavesGovernance: boolean;
  /** The least gas that the contract takes for an accept. */
  acceptGas: bigint | null;
  /** What is enough for one, where the contract's state makes that more. */
  ampleGas?: bigint;
  /** The latest ones, oldest first. */
  failedAttempts: FailedAttempt[];
  failedAttemptCount: number;
  /** An accept is on its way to the deploying receipt. */
  deploying: boolean;
}

export interface Policy {
  maintainers: string[];
  owners: string[];
  cooldownMs: number;
  threshold: number;
  rejectionsNeeded: number;
  expiryMs: number | null;
  requireOneYocto: boolean;
}

export interface PolicyChange extends Ballot {
  /** Names the new policy in a vote, as a checksum names code. */
  checksum: string;
  policy: Policy;
  /** The owners who have rejected it, or its proposer's changes before it. Absent on a contract of release 0.1. */
  objections?: string[];
  /** False once its proposer has tried too often in a row, so that any owner may replace it. */
  isProtected?: boolean;
}

export type ClosedStatus = "deployed" | "applied" | "rejected" | "withdrawn" | "replaced" | "expired";

export interface Closing {
  /** The entry's place in the contract's history, from 0. It never changes. */
  index: number;
  status: ClosedStatus;
  closedBy: string | null;
  closedAtNs: bigint;
  reason: string | null;
}

export type HistoryEntry =
  | ({ kind: "code"; previousChecksum: string | null } & Proposal & Closing)
  | ({ kind: "policy"; previousPolicy: Policy | null } & PolicyChange & Closing);

export interface HistoryPage {
  /** Newest first. */
  entries: HistoryEntry[];
  /** The `before` of the next page; null on the last. */
  next: number | null;
}

/** Null is unknown, which never disables a button. */
export interface Permissions {
  propose: boolean | null;
  accept: boolean | null;
}

/** What a list shows of a contract. Refreshing it costs at most two requests. */
export interface Summary {
  accountId: string;
  adapter: AdapterId;
  account: Account;
  proposal: Proposal | null;
  /** Code that has stayed staged since it was deployed. It is not pending, but it locks storage. */
  leftOver: Proposal | null;
  policy: Policy | null;
  policyChange: PolicyChange | null;
  /** True where the contract's own code decides who may, so that the policy's list does not. */
  hooks: Record<keyof Permissions, boolean>;
  /** What those hooks add to a call by reading the contract's state. */
  hookGas?: bigint;
  /** The account that it was read for. */
  viewer: string | null;
  /** The viewer's. */
  permissions: Permissions;
  /** The code that governance last deployed. */
  lastDeployedChecksum: string | null;
  historyLength: number | null;
  /** The chain's time at the read, where the contract's reply carries it. */
  nowNs: bigint | null;
}

export interface Role {
  name: string;
  holders: string[];
}

/** All that a decision needs. */
export interface GovernedContract extends Summary {
  nowNs: bigint;
  cooldownMs: number | null;
  roles: Role[];
  /** What else an owner should know of its present state, as sentences. */
  notes: string[];
}

export type ProposalState = "cooling" | "ready" | "deploying" | "expired";

/** A thing that someone wants done to a contract, whatever its interface. */
export type Intent =
  | { kind: "propose"; code: Uint8Array; initCall: InitCall | null; memo: string; leavesGovernance: boolean }
  | { kind: "approve" | "revoke"; proposal: Proposal }
  /** `initCall` is for interfaces that take it at deploy; `gas` overrides the estimate. */
  | { kind: "accept"; proposal: Proposal; initCall?: InitCall | null; gas?: bigint }
  | { kind: "reject"; proposal: Proposal; reason: string }
  | { kind: "propose-policy"; policy: Policy; memo: string }
  | { kind: "approve-policy" | "revoke-policy" | "accept-policy"; change: PolicyChange }
  | { kind: "reject-policy"; change: PolicyChange; reason: string }
  | { kind: "top-up"; amount: bigint };

export type IntentKind = Intent["kind"];

export type Verdict = { allowed: true } | { allowed: false; reason: string };

/** Exactly what will be signed, and how to tell that it worked. */
export interface Plan {
  /** Such as "Accept the upgrade". */
  title: string;
  /** What signing does, in a sentence or two. */
  effect: string;
  transaction: Transaction;
  expectation: Expectation;
}
