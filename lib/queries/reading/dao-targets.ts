import type { QueryClient } from "@tanstack/react-query";
import { isDao } from "@/lib/governance/dao/read-dao";
import { isAccountId } from "@/lib/near/account-id";
import { errorText } from "@/lib/near/error";
import type { Connection } from "./connection";
import { businessOptions, contractsToUpgrade, fetchBusiness } from "./dao-business";

/** Some DAOs take proposals from anyone, who must not be able to flood a list. */
const MAX_ADDED = 50;

export interface DaoTargets {
  /** The other contracts that its open proposals would upgrade. */
  contractIds: string[];
  gaps: string[];
}

/** Null for an account that is no SputnikDAO. */
export async function readDaoTargets(
  queries: QueryClient,
  connection: Connection,
  accountId: string,
  viewer: string | null,
): Promise<DaoTargets | null> {
  const { client } = connection.reader;
  if (!(await isDao(client, accountId))) return null;
  try {
    const business = await fetchBusiness(
      queries,
      connection,
      businessOptions(connection, accountId, viewer),
      client,
    );
    const all = contractsToUpgrade(business, business.upgrades).filter(
      (id) => id !== accountId && isAccountId(id),
    );
    const more = all.length > MAX_ADDED ? [`Only the newest ${MAX_ADDED} of ${all.length} were added.`] : [];
    return { contractIds: all.slice(0, MAX_ADDED), gaps: [...business.gaps, ...more] };
  } catch (error) {
    return { contractIds: [], gaps: [`Its proposals could not be read. ${errorText(error)}`] };
  }
}
