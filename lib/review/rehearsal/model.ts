import type { RouteId } from "@/lib/governance/route";
import type { UpgradeMethod } from "@/lib/governance/routes/own-method";
import type { AccessKey } from "@/lib/near/types";
import type { Answer, Behaviour, DiffLine } from "@/lib/review/behaviour/model";

// The contract's words in these (panics, logs, keys, answers) have been through `revealText`, and are bounded.

export type Change = "added" | "changed" | "removed";

export interface RecordChange {
  /** Printable characters as they are, other bytes as \xNN. */
  key: string;
  change: Change;
  /** The sizes of its value; null where there was none. */
  bytesBefore: number | null;
  bytesAfter: number | null;
}

export interface RecordChanges extends Record<Change, number> {
  /** The first of each kind of change; the counts are of all. */
  listed: RecordChange[];
}

export interface KeyChange extends Pick<AccessKey, "publicKey" | "permission"> {
  change: Change;
}

/** What the accept did to the account. */
export interface Effects {
  storageBytesBefore: number;
  storageBytesAfter: number;
  /** In yoctoNEAR, the contract's share of the gas included. */
  balanceChange: bigint;
  records: RecordChanges;
  /** Those that belong to the upgrade interface: the staged code, the proposal, the history. */
  governanceRecords: RecordChanges;
  accessKeys: KeyChange[];
}

/** What the last transaction did to an account other than the one under review. */
export interface AccountEffects extends Omit<Effects, "governanceRecords"> {
  accountId: string;
  /** Null if it exists before and after. */
  existence: "created" | "deleted" | null;
  /** Null unless its code changed. */
  code: { before: string | null; after: string | null } | null;
  /** What it was sent, such as "call ft_transfer". */
  received: string[];
  /** Why receipts failed there. */
  failures: string[];
}

/** How the code got to the account, where that was not through a proposal of its interface. */
export interface RouteReport {
  id: RouteId;
  /** Completes "It goes through …". */
  name: string;
  /** The wait that it enforces, in words. Null for none. */
  delay: string | null;
  /** The contract's own method, where that is the route. */
  method: UpgradeMethod | null;
  /** The first call that the account makes to its new code, and what came of making that call fail. */
  migration: { method: string; failureIsHidden: boolean; failureLeavesNewCode: boolean } | null;
}

/** A receipt for another account. */
export interface OutgoingCall {
  receiverId: string;
  /** Such as "call ft_transfer" or "transfer 5 NEAR". */
  actions: string[];
  deposit: bigint;
}

export type { Answer as ViewAnswer, DiffLine };

/** `extended` keeps every old value in its place and adds more. `broken` answered before and fails after. */
export type ViewChange =
  "broken" | "removed" | "changed" | "unknown" | "failing" | "extended" | "new" | "same";

export interface ViewComparison {
  method: string;
  args: string;
  /** Found by the rehearsal, not added by the reviewer. */
  automatic: boolean;
  change: ViewChange;
  before: Answer;
  after: Answer;
  /** Empty unless both sides gave a value and the two differ. */
  diff: DiffLine[];
}

/** Whether one more upgrade went through on the copy. `unknown` proves nothing either way. */
export type UpgradeProof =
  | { status: "proven"; proposerId: string; accepterIds: string[] }
  | { status: "failed" | "unknown"; reason: string };

export type Step = "propose" | "accept" | "deploy";

/** The last transaction that was played. */
export interface Rehearsed {
  /** `deploy` is the last transaction of a route, and `propose` any that comes before that or an accept. */
  step: Step;
  /** Null for a proposal of the contract's interface. */
  route: RouteReport | null;
  signerId: string;
  /** What the rehearsal took for granted, as sentences. */
  assumptions: string[];
  /** By the whole transaction. */
  gasBurnt: bigint;
  logs: string[];
  /** Every other account that it reached, in the order reached. */
  accounts: AccountEffects[];
  /** What the account sent to others, beyond what a route needs to get the code there. */
  sent: OutgoingCall[];
  /** Those for accounts beyond the rehearsal's limit, which did not run. */
  notFollowed: OutgoingCall[];
  /** Callbacks that wait for those calls or for an answer from outside the chain, and so did not run. */
  callbacksNotRun: number;
  /** The least yoctoNEAR that the account had to spare along the way; negative when it would be short. */
  headroom: bigint;
}

export interface SucceededRehearsal extends Rehearsed {
  status: "succeeded";
  /** The least gas that was seen to work, and a margin. Null for a transaction that makes no call. */
  suggestedGas: bigint | null;
  /** It would run out of gas in a shard whose storage writes cost more than the VM charges. */
  gasIsTight: boolean;
  effects: Effects;
  views: ViewComparison[];
  behaviour: Behaviour;
  proof: UpgradeProof;
  /** The hash or the publisher of the global contract that the account then uses, if any. */
  globalContract: string | null;
  /** The methods by which anyone at all can deploy code, in the live code and in the new. */
  openMethods: { before: string[]; after: string[] };
}

export interface FailedRehearsal extends Rehearsed {
  status: "failed";
  /** The exact panic. */
  failure: string;
  /** `balance` if it got further with more NEAR on the account. */
  cause: "gas" | "balance" | "other";
  /** False if the new code stayed although a later receipt failed. */
  rolledBack: boolean;
  /** The transaction's own status is a success all the same, which is all that a wallet or an explorer shows. */
  readsAsSuccess: boolean;
}

/** `not-done` says nothing about the upgrade: it is neither a success nor a failure. */
export type Rehearsal = SucceededRehearsal | FailedRehearsal | { status: "not-done"; reason: string };
