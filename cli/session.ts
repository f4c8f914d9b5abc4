import type { Dao } from "@/lib/governance/dao/model";
import { planDaoProposal } from "@/lib/governance/dao/plan";
import { readDao } from "@/lib/governance/dao/read-dao";
import { judgeDaoProposal } from "@/lib/governance/dao/verdict";
import type { GovernedContract, Intent, IntentKind, Plan, Verdict } from "@/lib/governance/model";
import { ballotMark, planIntent } from "@/lib/governance/plan";
import { readContract } from "@/lib/governance/read-contract";
import { judge } from "@/lib/governance/verdict";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { proposalChanged } from "@/lib/review/proposal-identity";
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

export function requireVerdict(verdict: Verdict): void {
  if (!verdict.allowed)
    throw new AirlockError("NOT_ALLOWED", verdict.reason, { hint: "Nothing was signed." });
}

export function requireAllowed({ contract, dao, actor }: Session, kind: IntentKind): void {
  const { nowNs } = contract;
  requireVerdict(
    dao ? judgeDaoProposal(dao, contract, kind, nowNs) : judge(contract, kind, { actor, nowNs }),
  );
}

export function planFor({ contract, dao, actor, signer }: Session, intent: Intent): Plan {
  const plan = planIntent(contract, intent, actor);
  return dao ? planDaoProposal(dao, plan, signer.accountId) : plan;
}

/** A review and a prompt take time, and some interfaces deploy whatever is staged: look again before signing. */
export async function requireUnchanged(session: Session, subject: "code" | "policy"): Promise<Session> {
  const { contract: shown, dao } = session;
  const now = await readSession(session, shown.accountId, dao?.accountId);
  const { proposal, policyChange, account } = now.contract;
  const changed =
    subject === "policy"
      ? ballotMark(policyChange) !== ballotMark(shown.policyChange)
      : account.checksum !== shown.account.checksum ||
        (shown.proposal ? proposalChanged(shown.proposal, proposal) : proposal !== null);
  if (!changed) return now;
  throw new AirlockError(
    "PROPOSAL_CHANGED",
    `${shown.accountId} changed after it was shown, so nothing was signed.`,
    {
      hint: "Run the command again to review it as it is now.",
    },
  );
}
