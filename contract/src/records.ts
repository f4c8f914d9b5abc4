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
