import * as z from "zod/mini";
import type { Views } from "@/lib/governance/adapter";
import { viewsOf } from "@/lib/governance/reader";
import { AirlockError } from "@/lib/near/error";
import { isContractFault } from "@/lib/near/rpc-error";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import type { Dao, DaoProposal } from "./model";
import { type StoredProposal, storedProposalSchema, toDaoProposal } from "./shapes";

const PAGE = 25;
const MAX_SCANNED = 500;
const MAX_UNREADABLE = 10;

export interface DaoProposals {
  /** Those of any status that could change code, newest first, back to the first that is too old to vote on. */
  proposals: DaoProposal[];
  /** What was not looked at, as sentences. An open proposal may be among it. */
  gaps: string[];
}

/** A page that is too large or malformed is halved, so that one such proposal hides no other. */
async function readRange(
  views: Views,
  from: number,
  limit: number,
  unreadable: number[],
): Promise<StoredProposal[]> {
  try {
    return await views.json(
      "get_proposals",
      { from_index: from, limit },
      z.array(storedProposalSchema).check(z.maxLength(limit)),
    );
  } catch (error) {
    if (!isContractFault(error) || unreadable.length >= MAX_UNREADABLE) throw error;
    if (limit === 1) {
      unreadable.push(from);
      return [];
    }
    const half = Math.ceil(limit / 2);
    return [
      ...(await readRange(views, from, half, unreadable)),
      ...(await readRange(views, from + half, limit - half, unreadable)),
    ];
  }
}

/** With an `accountId`, only the proposals that are addressed to it. */
export async function readDaoProposals(
  client: NearClient,
  dao: Dao,
  contract: { accountId?: string; nowNs: bigint },
  options: ReadOptions = {},
): Promise<DaoProposals> {
  const views = viewsOf(client, dao.accountId, options);
  const stored: StoredProposal[] = [];
  const unreadable: number[] = [];
  const gaps: string[] = [];
  for (let end = dao.nextId; end > 0; end -= PAGE) {
    if (dao.nextId - end >= MAX_SCANNED) {
      gaps.push(`Only the DAO's latest ${MAX_SCANNED} proposals were searched.`);
      break;
    }
    const page = await readRange(views, Math.max(0, end - PAGE), Math.min(PAGE, end), unreadable);
    stored.push(...page.toReversed());
    if (page.some((proposal) => proposal.submission_time + dao.periodNs < contract.nowNs)) break;
  }
  return {
    proposals: stored
      .flatMap((one) => toDaoProposal(one, dao) ?? [])
      .filter((one) => one.receiverId === (contract.accountId ?? one.receiverId)),
    gaps: [...gaps, ...unreadable.map((id) => `The DAO's proposal #${id} could not be read.`)],
  };
}

export async function readDaoProposal(
  client: NearClient,
  dao: Dao,
  id: number,
  options: ReadOptions = {},
): Promise<DaoProposal> {
  const views = viewsOf(client, dao.accountId, options);
  const [stored] = await views.json(
    "get_proposals",
    { from_index: id, limit: 1 },
    z.array(storedProposalSchema),
  );
  const proposal = stored?.id === id && toDaoProposal(stored, dao);
  if (proposal) return proposal;
  const problem = stored
    ? `The proposal #${id} of ${dao.accountId} is not of a kind that changes code.`
    : `${dao.accountId} has no proposal #${id}.`;
  throw new AirlockError("UNKNOWN_DAO_PROPOSAL", problem, {
    hint: "Check the proposal's number in the DAO's list.",
  });
}
