import type { Dao } from "@/lib/governance/dao/model";
import { planDaoProposal } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import type { GovernedContract, Intent, IntentKind, Plan } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { type Consent, type Deed, findLapse, NOTHING_AGAINST, weighConsent } from "@/lib/review/consent";
import { openSigning, type Signing, type SigningOptions } from "./submit";

export interface SessionOptions extends SigningOptions {
  dao?: string;
}

/** A signer and the contract that they mean to act on, as it was when they were shown it. */
export interface Session extends Signing {
  contract: GovernedContract;
  dao: Dao | null;
  /** Whom the contract sees: the DAO, or else the signer. */
  actor: string;
}

async function readSession(signing: Signing, accountId: string, daoId: string | undefined): Promise<Session> {
  const { reader, signer } = signing;
  const actor = daoId ?? signer.accountId;
  const [contract, dao] = await Promise.all([
    readContract(reader, accountId, { viewer: actor }),
    daoId === undefined ? null : readDao(reader.client, daoId, { viewer: signer.accountId }),
  ]);
  return { ...signing, contract, dao, actor };
}

export async function openSession(account: string, options: SessionOptions): Promise<Session> {
  const accountId = parseAccountId(account);
  const daoId = options.dao === undefined ? undefined : parseAccountId(options.dao);
  return readSession(await openSigning(options), accountId, daoId);
}

export function deedOf({ dao }: Session, intent: IntentKind): Deed {
  return dao ? { kind: "dao-propose", dao, intent } : { kind: "intent", intent };
}

/** A command reviews only what is allowed, so the review has its say later, in `requireGate`. */
export function weigh({ contract, actor }: Session, deed: Deed): Consent {
  return weighConsent(deed, { contract, actor, review: NOTHING_AGAINST });
}

export function requireNoObjection({ objection }: Consent): void {
  if (objection) throw new AirlockError("NOT_ALLOWED", objection, { hint: "Nothing was signed." });
}

export function requireAllowed(session: Session, kind: IntentKind): void {
  requireNoObjection(weigh(session, deedOf(session, kind)));
}

export function planFor({ contract, dao, actor, signer }: Session, intent: Intent): Plan {
  const plan = planIntent(contract, intent, actor);
  return dao ? planDaoProposal(dao, plan, signer.accountId) : plan;
}

/**
 * A review and a prompt take time, and some interfaces deploy whatever is staged: look again before signing.
 * `shown` is the deed as the signer saw it, where reading it takes more than the session.
 */
export async function requireStanding(
  session: Session,
  readDeed: (now: Session) => Deed | Promise<Deed>,
  shown?: Deed,
): Promise<void> {
  const { contract, dao } = session;
  const before = weigh(session, shown ?? (await readDeed(session)));
  const now = await readSession(session, contract.accountId, dao?.accountId);
  const lapse = findLapse(before, weigh(now, await readDeed(now)));
  if (!lapse) return;
  if (lapse.cause === "changed") {
    throw new AirlockError(
      "PROPOSAL_CHANGED",
      `${contract.accountId} changed after it was shown, so nothing was signed.`,
      { hint: "Run the command again to review it as it is now." },
    );
  }
  const code = lapse.cause === "objection" ? "NOT_ALLOWED" : "PROPOSAL_CHANGED";
  throw new AirlockError(code, lapse.reason, { hint: "Nothing was signed." });
}
