import type { Intent, PolicyChange, Proposal } from "@/lib/governance/model";
import { AirlockError } from "@/lib/near/error";
import { parseTgas } from "@/lib/near/units";
import type { Finding } from "@/lib/review/model";
import type { Reference } from "@/lib/wasm/read-reference";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { readInitCall } from "../init-call";
import { type ReferenceOptions, readOwnReference, requireConsent, requireMatch } from "../reference";
import { pendingSubject, type ReviewOptions, runReview } from "../run-review";
import {
  deedOf,
  openSession,
  planFor,
  requireAllowed,
  requireStanding,
  type Session,
  type SessionOptions,
} from "../session";
import { policyChangeLines, proposalLines } from "../show-contract";
import { reviewLines } from "../show-review";
import { submit } from "../submit";
import { tell } from "../terminal";
import { warnOfDao, warnOfPolicy } from "../warnings";

export type Decision = "approve" | "accept" | "reject" | "revoke";

export interface DecideOptions extends SessionOptions, ReferenceOptions, ReviewOptions {
  id?: number;
  reason?: string;
  gas?: string;
}

async function readConsent(decision: Decision, options: DecideOptions): Promise<Reference | null> {
  const reference = await readOwnReference(options);
  return decision === "reject" || decision === "revoke" ? reference : requireConsent(reference, decision);
}

function requireNamed<T extends Proposal | PolicyChange>(
  ballot: T | null,
  reference: Reference | null,
  id?: number,
): T {
  if (!ballot) throw new AirlockError("NOT_ALLOWED", "Nothing is open to decide on.");
  if (reference) requireMatch(reference, ballot.checksum);
  if (id === undefined || id === ballot.id) return ballot;
  const open = ballot.id === null ? "this contract does not number them" : `#${ballot.id} is open`;
  throw new AirlockError("PROPOSAL_CHANGED", `You named the proposal #${id}, but ${open}.`, {
    hint: "Nothing was signed. See what is open with airlock status.",
  });
}

function finish(session: Session, intent: Intent, findings: Finding[] = []): Promise<ExitCode> {
  const recheck = (): Promise<void> => requireStanding(session, (now) => deedOf(now, intent.kind));
  return submit(session, planFor(session, intent), { findings, recheck });
}

export async function decideOnCode(
  decision: Decision,
  account: string,
  options: DecideOptions,
): Promise<ExitCode> {
  const reference = await readConsent(decision, options);
  const initCall = await readInitCall(options);
  const gas = options.gas === undefined ? undefined : parseTgas(options.gas);
  const session = await openSession(account, options);
  const { reader, contract, actor } = session;
  requireAllowed(session, decision);
  const proposal = requireNamed(contract.proposal ?? contract.leftOver, reference, options.id);
  tell(proposalLines(contract, proposal));
  if (decision === "revoke") return finish(session, { kind: decision, proposal });
  if (decision === "reject")
    return finish(session, { kind: decision, proposal, reason: options.reason ?? "" });

  const subject = pendingSubject(contract, proposal, { ownBuild: reference?.code, initCall }, options);
  const review = await runReview(reader, { contract, subject, signers: [actor] }, options);
  tell([
    ...reviewLines(review, options),
    "",
    { text: "MATCH: the proposal has your checksum.", style: "green" },
  ]);
  const findings = [...review.findings, ...warnOfDao(session, decision)];
  requireGate({ findings, comparison: "match" }, options);
  const accept = {
    kind: "accept",
    proposal,
    initCall,
    gas: gas ?? review.suggestedGas ?? undefined,
  } as const;
  return finish(session, decision === "accept" ? accept : { kind: decision, proposal }, findings);
}

export async function decideOnPolicy(
  decision: Decision,
  account: string,
  options: DecideOptions,
): Promise<ExitCode> {
  const reference = await readConsent(decision, options);
  const session = await openSession(account, options);
  const kind = `${decision}-policy` as const;
  requireAllowed(session, kind);
  const change = requireNamed(session.contract.policyChange, reference, options.id);
  tell(policyChangeLines(session.contract, change));
  if (kind === "reject-policy") return finish(session, { kind, change, reason: options.reason ?? "" });
  if (kind === "revoke-policy") return finish(session, { kind, change });
  const findings = [...(await warnOfPolicy(session, change.policy)), ...warnOfDao(session, kind)];
  requireGate({ findings, comparison: "match" }, options);
  return finish(session, { kind, change }, findings);
}
