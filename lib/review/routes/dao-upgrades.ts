import { readBlob } from "@/lib/governance/dao/blob";
import type { Dao, DaoProposal, DaoUpgrade } from "@/lib/governance/dao/model";
import {
  type DaoUpgrades,
  MAX_REHEARSED_CALLS,
  namedUpgrade,
  needsRehearsal,
} from "@/lib/governance/dao/upgrade";
import { readContract } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import { deliverDaoProposal } from "@/lib/governance/routes/sputnik-dao";
import { toProblem } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { TaskOptions } from "@/lib/review/model";
import { type FoundDeploys, findDeploys } from "./find-deploys";

async function rehearseEach(
  reader: Reader,
  dao: Dao,
  proposals: DaoProposal[],
  { signal }: TaskOptions,
): Promise<(FoundDeploys | Error)[]> {
  if (proposals.length === 0) return [];
  const holder = await readContract(reader, dao.accountId, { signal });
  async function play(some: DaoProposal[]): Promise<FoundDeploys[]> {
    const deliveries = some.map(async (proposal) =>
      deliverDaoProposal(dao, proposal, await readBlob(reader, dao.accountId, proposal)),
    );
    return findDeploys(reader, holder, await Promise.all(deliveries), { signal });
  }
  // Together they share one copy. One that cannot be played must hide no other.
  return play(proposals).catch(async () => {
    const found: (FoundDeploys | Error)[] = [];
    for (const proposal of proposals) {
      signal?.throwIfAborted();
      found.push(...(await play([proposal]).catch((error: Error) => [error])));
    }
    return found;
  });
}

/** Which of these open proposals change code, and whose. It runs contracts, so a page uses the worker. */
export async function findDaoUpgrades(
  reader: Reader,
  dao: Dao,
  proposals: DaoProposal[],
  options: TaskOptions = {},
): Promise<DaoUpgrades> {
  const unclear = proposals.filter(needsRehearsal);
  const results = await rehearseEach(reader, dao, unclear.slice(0, MAX_REHEARSED_CALLS), options);
  const gaps =
    unclear.length > results.length
      ? [
          `Only ${results.length} of the DAO's ${unclear.length} open calls were rehearsed to see whether they change code.`,
        ]
      : [];
  const upgrades = proposals.flatMap((proposal): DaoUpgrade[] => {
    const result = results[unclear.indexOf(proposal)];
    if (result instanceof Error)
      gaps.push(
        `DAO proposal #${proposal.id} could not be rehearsed: ${revealLine(toProblem(result).message, 300)}`,
      );
    const found = result instanceof Error ? undefined : result;
    const named = namedUpgrade(proposal);
    if (named) return [{ ...named, failure: found?.failure }];
    const lastOfEach = new Map(found?.deployed.map(({ accountId, checksum }) => [accountId, checksum]));
    return [...lastOfEach].map(([contractId, checksum]) => ({ proposal, contractId, checksum }));
  });
  return { upgrades, gaps };
}
