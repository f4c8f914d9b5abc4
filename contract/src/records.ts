// What the library keeps in storage, at version 1. These shapes are released: a change needs a new version
// and code that reads this one.

export interface Policy {
  maintainers: string[];
  owners: string[];
  /** Milliseconds. */
  cooldown: number;
  threshold: number;
  rejections_needed: number;
  /** Milliseconds after the cooldown ends. */
  expiry: number | null;
  require_one_yocto: boolean;
}

/** Nanoseconds of the chain's clock, in decimal. */
export type Time = string;

export interface Vote {
  by: string;
  vote: "approved" | "rejected" | "revoked" | "lapsed";
  at: Time;
  reason: string | null;
}

export interface BallotFields {
  id: number;
  checksum: string;
  proposer: string;
  proposed_at: Time;
  cooldown: number;
  ready_at: Time;
  expires_at: Time | null;
  memo: string | null;
  votes: Vote[];
}

export interface InitCall {
  method: string;
  /** Canonical base64. */
  args: string;
  gas: string;
}

export interface Proposal extends BallotFields {
  kind: "code";
  size: number;
  init_call: InitCall | null;
  leaves_governance: boolean;
  /** The latest accepts. Each is written as it starts, so that none depends on a callback to be recorded. */
  attempts: { by: string; at: Time }[];
  attempt_count: number;
  /** Until when the last attempt counts as under way; null once it is known to have failed. */
  deploying_until: Time | null;
}

export interface PolicyChange extends BallotFields {
  kind: "policy";
  policy: Policy;
}

export type Ballot = Proposal | PolicyChange;

export interface State {
  version: number;
  policy: Policy;
  next_id: number;
  history_length: number;
  last_deployed_checksum: string | null;
  proposal: Proposal | null;
  policy_change: PolicyChange | null;
}

/** Where in the state a ballot of each kind is kept. */
export type Slot = "proposal" | "policy_change";

/** What a class declares at one place of its state. */
export interface Shape {
  kind: string;
  /** By `.name`, or `[]` for every element. Absent where they are too many or too deep. */
  parts?: Record<string, Shape>;
  /** A collection's. */
  prefix?: string;
  /** It has no default. */
  optional?: true;
  /** The contract's class has a schema; and a collection is not in that schema. */
  schema?: true;
  unlisted?: true;
}

/** What the live code tells the new code, for the length of one attempt. */
export interface Handover {
  id: number;
  attempt: number;
  shape: Shape | null;
  /** Where the state did not fit the live class just before the init call. Null until then. */
  faults: string[] | null;
}

/** What stands against an owner's policy changes: who rejected them, and how many were closed in a row. */
export interface Objections {
  proposer: string;
  by: string[];
  closed: number;
}

/** By their keys, after the library's prefix. Each has a `version` of its own. */
export interface SideRecords {
  handover: Handover;
  objections: { proposers: Objections[] };
  setup: { key_hash: string };
}
