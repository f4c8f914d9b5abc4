// The rules of docs/contract.md, written again without the library, for the model-based test to hold it against.

import type { Policy } from "../src/records";

export type Rules = Omit<Policy, "require_one_yocto">;

export type Kind = "code" | "policy";

export interface ModelBallot {
  id: number;
  checksum: string;
  proposer: string;
  readyAtMs: number;
  expiresAtMs: number;
  votes: Map<string, boolean>;
  /** Code only: whether it survives its own deploy. */
  runs?: boolean;
  failures: number;
  /** Policy only. */
  rules?: Rules;
}

export type Subject = Pick<ModelBallot, "checksum" | "runs" | "rules">;

export interface Model {
  nowMs: number;
  rules: Rules;
  liveChecksum: string;
  nextId: number;
  open: Record<Kind, ModelBallot | null>;
  /** Oldest first. */
  closed: { id: number; status: string; closed_by: string }[];
}

/** An error's code, `rolled back`, or null for success. */
export type Result = string | null;

const DAY_MS = 86_400_000;

export function voters(ballot: ModelBallot, approving: boolean): string[] {
  return [...ballot.votes].filter(([, vote]) => vote === approving).map(([by]) => by);
}

function close(model: Model, kind: Kind, status: string, by: string): null {
  model.closed.push({ id: (model.open[kind] as ModelBallot).id, status, closed_by: by });
  model.open[kind] = null;
  return null;
}

export function propose(model: Model, kind: Kind, by: string, subject: Subject): Result {
  const { rules, nowMs } = model;
  if (kind === "code" && !rules.maintainers.includes(by)) return "ERR_NOT_MAINTAINER";
  if (kind === "policy" && !rules.owners.includes(by)) return "ERR_NOT_OWNER";
  const next = subject.rules;
  if (next && Math.max(next.threshold, next.rejections_needed) > next.owners.length)
    return "ERR_INVALID_POLICY";

  const open = model.open[kind];
  if (open) {
    const expired = nowMs >= open.expiresAtMs;
    const against = new Set([...voters(open, false), by]).size;
    if (kind === "policy" && !expired && open.proposer !== by && against < rules.threshold) {
      return "ERR_POLICY_CHANGE_PENDING";
    }
    close(model, kind, expired ? "expired" : "replaced", by);
  }
  const readyAtMs = nowMs + rules.cooldown;
  const expiresAtMs = readyAtMs + Math.max(rules.expiry ?? Infinity, kind === "policy" ? DAY_MS : 0);
  const id = model.nextId++;
  model.open[kind] = { ...subject, id, proposer: by, readyAtMs, expiresAtMs, votes: new Map(), failures: 0 };
  return null;
}

function deploy(model: Model, ballot: ModelBallot, by: string): Result {
  if (!ballot.runs) {
    ballot.failures++;
    return "rolled back";
  }
  model.liveChecksum = ballot.checksum;
  return close(model, "code", "deployed", by);
}

function apply(model: Model, rules: Rules, by: string): Result {
  model.rules = rules;
  const votes = model.open.code?.votes;
  for (const voter of votes?.keys() ?? []) if (!rules.owners.includes(voter)) votes?.delete(voter);
  return close(model, "policy", "applied", by);
}

export type Verb = "approve" | "revoke" | "accept" | "reject";

export function vote(
  model: Model,
  kind: Kind,
  by: string,
  verb: Verb,
  named: { id: number; checksum: string },
): Result {
  const { rules, nowMs } = model;
  const ballot = model.open[kind];
  if (!rules.owners.includes(by) && !(verb === "reject" && ballot?.proposer === by)) return "ERR_NOT_OWNER";
  if (!ballot) return "ERR_NO_PROPOSAL";
  if (named.id !== ballot.id) return "ERR_WRONG_PROPOSAL";
  if (named.checksum !== ballot.checksum) return "ERR_WRONG_CHECKSUM";
  const expired = nowMs >= ballot.expiresAtMs;

  if (verb === "revoke") return ballot.votes.get(by) && ballot.votes.delete(by) ? null : "ERR_NOT_APPROVED";
  if (verb === "reject") {
    if (expired || ballot.proposer === by) return close(model, kind, expired ? "expired" : "withdrawn", by);
    ballot.votes.set(by, false);
    return voters(ballot, false).length >= rules.rejections_needed
      ? close(model, kind, "rejected", by)
      : null;
  }
  if (expired) return "ERR_EXPIRED";
  if (verb === "accept" && nowMs < ballot.readyAtMs) return "ERR_TOO_EARLY";
  if (verb === "accept" && new Set([...voters(ballot, true), by]).size < rules.threshold) {
    return "ERR_NOT_ENOUGH_APPROVALS";
  }
  ballot.votes.set(by, true);
  if (verb === "approve") return null;
  return ballot.rules ? apply(model, ballot.rules, by) : deploy(model, ballot, by);
}
