// The rules of docs/contract.md, written again without the library, for the model-based test to hold it against.

import type { Policy } from "../src/records";

export type Rules = Omit<Policy, "require_one_yocto">;

export type Kind = "code" | "policy";

/** `hooked` gives both roles to the guardians in its state and to the listed accounts. `empty` does not run. */
export type Build = "plain" | "hooked" | "empty";

export interface AppState {
  guardians: string[];
  /** What is wrong with it: the field that the hooks read, another that then does not load, or all of it. */
  damage: "guardians" | "queue" | "all" | null;
}

export interface ModelBallot {
  id: number;
  checksum: string;
  proposer: string;
  readyAtMs: number;
  expiresAtMs: number;
  votes: Map<string, boolean>;
  /** Code only: what it is, and whether its init call resets the app's state. */
  build?: Build;
  repairs?: boolean;
  failures: number;
  /** Policy only. */
  rules?: Rules;
}

export type Subject = Pick<ModelBallot, "checksum" | "build" | "repairs" | "rules">;

export interface Model {
  nowMs: number;
  rules: Rules;
  liveChecksum: string;
  build: Build;
  app: AppState;
  /** By proposer: who rejected their earlier policy changes, and how many those were. */
  grudges: Map<string, { by: string[]; changes: number }>;
  nextId: number;
  open: Record<Kind, ModelBallot | null>;
  /** Oldest first. */
  closed: { id: number; status: string; closed_by: string }[];
}

/** An error's code, `rolled back`, or null for success. */
export type Result = string | null;

const DAY_MS = 86_400_000;

export function holds(
  model: Model,
  role: "maintainers" | "owners",
  id: string,
  rules = model.rules,
): boolean {
  const { guardians, damage } = model.app;
  const hookWorks = model.build === "hooked" && (damage === null || damage === "queue");
  return rules[role].includes(id) || (hookWorks && guardians.includes(id));
}

/** Those whose votes count now. */
export function voters(model: Model, ballot: ModelBallot, approving: boolean): string[] {
  return [...ballot.votes]
    .filter(([by, vote]) => vote === approving && holds(model, "owners", by))
    .map(([by]) => by);
}

export function objectors(model: Model, change: ModelBallot): string[] {
  const earlier = model.grudges.get(change.proposer)?.by ?? [];
  const standing = earlier.filter((id) => !change.votes.has(id) && holds(model, "owners", id));
  return [...standing, ...voters(model, change, false)];
}

function close(model: Model, kind: Kind, status: string, by: string): null {
  const ballot = model.open[kind] as ModelBallot;
  const { id, proposer } = ballot;
  if (status === "applied") model.grudges.clear();
  else if (kind === "policy" && status === "replaced" && by !== proposer) model.grudges.delete(proposer);
  else if (kind === "policy") {
    const changes = (model.grudges.get(proposer)?.changes ?? 0) + 1;
    model.grudges.set(proposer, { by: objectors(model, ballot), changes });
  }
  model.closed.push({ id, status, closed_by: by });
  model.open[kind] = null;
  return null;
}

function isSatisfiable(model: Model, next: Rules, others: string[]): boolean {
  const known = [...new Set([...next.maintainers, ...next.owners, ...others])];
  const owners = known.filter((id) => holds(model, "owners", id, next));
  return owners.length >= Math.max(next.threshold, next.rejections_needed);
}

export function propose(model: Model, kind: Kind, by: string, subject: Subject): Result {
  const { rules, nowMs } = model;
  if (kind === "code" && !holds(model, "maintainers", by)) return "ERR_NOT_MAINTAINER";
  if (kind === "policy" && !holds(model, "owners", by)) return "ERR_NOT_OWNER";
  if (subject.rules && !isSatisfiable(model, subject.rules, [by])) return "ERR_INVALID_POLICY";

  const open = model.open[kind];
  if (open) {
    const expired = nowMs >= open.expiresAtMs;
    const isHeld =
      new Set([...objectors(model, open), by]).size < rules.threshold &&
      (model.grudges.get(open.proposer)?.changes ?? 0) < 3;
    if (kind === "policy" && !expired && open.proposer !== by && isHeld) return "ERR_POLICY_CHANGE_PENDING";
    close(model, kind, expired ? "expired" : "replaced", by);
  }
  const readyAtMs = nowMs + rules.cooldown;
  const expiresAtMs = readyAtMs + Math.max(rules.expiry ?? Infinity, kind === "policy" ? DAY_MS : 0);
  const id = model.nextId++;
  model.open[kind] = { ...subject, id, proposer: by, readyAtMs, expiresAtMs, votes: new Map(), failures: 0 };
  return null;
}

function whyRolledBack(after: Model, ballot: ModelBallot): Result {
  const { damage } = after.app;
  if (after.build === "empty") return "rolled back";
  if (damage === "queue" || damage === "all") return "ERR_STATE_CHECK_FAILED";
  if (damage === "guardians" && after.build === "hooked") return "ERR_LOCKOUT";
  return voters(after, ballot, true).length < after.rules.threshold ? "ERR_LOCKOUT" : null;
}

function deploy(model: Model, ballot: ModelBallot, by: string): Result {
  const app = ballot.repairs ? { guardians: [], damage: null } : model.app;
  const next = { liveChecksum: ballot.checksum, build: ballot.build as Build, app };
  const failure = whyRolledBack({ ...model, ...next }, ballot);
  if (failure) {
    ballot.failures++;
    return failure;
  }
  Object.assign(model, next);
  return close(model, "code", "deployed", by);
}

function apply(model: Model, rules: Rules, by: string): Result {
  model.rules = rules;
  const votes = model.open.code?.votes;
  for (const voter of votes?.keys() ?? []) if (!holds(model, "owners", voter)) votes?.delete(voter);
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
  if (!holds(model, "owners", by) && !(verb === "reject" && ballot?.proposer === by)) return "ERR_NOT_OWNER";
  if (!ballot) return "ERR_NO_PROPOSAL";
  if (named.id !== ballot.id) return "ERR_WRONG_PROPOSAL";
  if (named.checksum !== ballot.checksum) return "ERR_WRONG_CHECKSUM";
  const expired = nowMs >= ballot.expiresAtMs;

  if (verb === "revoke") return ballot.votes.get(by) && ballot.votes.delete(by) ? null : "ERR_NOT_APPROVED";
  if (verb === "reject") {
    if (expired || ballot.proposer === by) return close(model, kind, expired ? "expired" : "withdrawn", by);
    ballot.votes.set(by, false);
    return voters(model, ballot, false).length >= rules.rejections_needed
      ? close(model, kind, "rejected", by)
      : null;
  }
  if (expired) return "ERR_EXPIRED";
  if (verb === "accept" && nowMs < ballot.readyAtMs) return "ERR_TOO_EARLY";
  const approvals = [...new Set([...voters(model, ballot, true), by])];
  if (verb === "accept" && approvals.length < rules.threshold) return "ERR_NOT_ENOUGH_APPROVALS";
  if (
    verb === "accept" &&
    ballot.rules &&
    !isSatisfiable(model, ballot.rules, [ballot.proposer, ...approvals])
  ) {
    return "ERR_INVALID_POLICY";
  }
  ballot.votes.set(by, true);
  if (verb === "approve") return null;
  return ballot.rules ? apply(model, ballot.rules, by) : deploy(model, ballot, by);
}
