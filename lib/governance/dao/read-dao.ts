import type { GovernedContract } from "@/lib/governance/model";
import { viewsOf } from "@/lib/governance/reader";
import { candidateSigners } from "@/lib/governance/signers";
import { AirlockError, hasCode } from "@/lib/near/error";
import { isContractFault } from "@/lib/near/rpc-error";
import { bigintSchema, countSchema } from "@/lib/near/schema";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import type { Dao } from "./model";
import { policySchema } from "./shapes";

/** Throws NOT_A_DAO for an account that does not answer as a SputnikDAO v2 does. */
export async function readDao(
  client: NearClient,
  accountId: string,
  { viewer = null, ...options }: ReadOptions & { viewer?: string | null } = {},
): Promise<Dao> {
  const views = viewsOf(client, accountId, options);
  try {
    const [policy, nextId] = await Promise.all([
      views.json("get_policy", {}, policySchema),
      views.json("get_last_proposal_id", {}, countSchema),
    ]);
    const usesTokens = policy.roles.some(
      ({ members, votePolicies }) =>
        (members !== "everyone" && !Array.isArray(members)) ||
        Object.values(votePolicies).some((votes) => votes.tokenWeighted),
    );
    const [totalStake, viewerStake] = await Promise.all([
      usesTokens ? views.json("delegation_total_supply", {}, bigintSchema) : 0n,
      usesTokens && viewer ? views.json("delegation_balance_of", { account_id: viewer }, bigintSchema) : 0n,
    ]);
    return { accountId, ...policy, nextId, totalStake, viewer, viewerStake };
  } catch (error) {
    if (!isContractFault(error)) throw error;
    throw new AirlockError("NOT_A_DAO", `${accountId} is not a SputnikDAO. ${error.message}`, {
      hint: "Give the DAO's own account, such as team.sputnik-dao.near.",
      cause: error,
    });
  }
}

const MAX_CANDIDATES = 32;

export async function isDao(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<boolean> {
  try {
    await viewsOf(client, accountId, options).json("get_policy", {}, policySchema);
    return true;
  } catch (error) {
    if (isContractFault(error) || hasCode(error, "UNKNOWN_ACCOUNT")) return false;
    throw error;
  }
}

/** Who may be the contract's DAO: its owners and role holders, the `callers` of its upgrade methods, or itself. */
export function daoCandidates(contract: GovernedContract, callers: string[] = []): string[] {
  const itself = contract.adapter === "watch-only" && contract.account.checksum ? [contract.accountId] : [];
  return [...new Set([...itself, ...candidateSigners(contract, "accept"), ...callers])].slice(
    0,
    MAX_CANDIDATES,
  );
}

export async function detectDaos(
  client: NearClient,
  candidates: string[],
  options: ReadOptions = {},
): Promise<string[]> {
  const found = await Promise.all(candidates.map((accountId) => isDao(client, accountId, options)));
  return candidates.filter((_, at) => found[at]);
}
