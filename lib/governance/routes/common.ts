import { call } from "@/lib/governance/adapters/common";
import type { Holder, RouteTransaction } from "@/lib/governance/route";
import { bytesEqual } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { viewState } from "@/lib/near/read";
import { TGAS } from "@/lib/near/units";

/** What every wallet and network takes. A rehearsal that runs out of it tries again with the network's limit. */
export const ROUTE_GAS = 300n * TGAS;

export function callBy(
  signerId: string,
  receiverId: string,
  method: string,
  args: object,
  deposit = 0n,
): RouteTransaction {
  return { signerId, receiverId, actions: [call(method, args, ROUTE_GAS, deposit)] };
}

/** One record that no view gives. The limit makes it a paged request, which a node serves of a large state too. */
export async function readRecord(
  { client, accountId, options }: Holder,
  key: Uint8Array,
): Promise<Uint8Array | null> {
  const { records } = await viewState(client, accountId, { prefix: key, limit: 1 }, options);
  return records.find((record) => bytesEqual(record.key, key))?.value ?? null;
}

/** The votes that are still needed: the last of them deploys, and the others come before it. */
export function lastVotes<Voter>(
  { accountId }: Holder,
  undecided: Voter[],
  lacking: number,
): { earlier: Voter[]; decider: Voter } {
  const earlier = undecided.slice(0, Math.max(0, lacking - 1));
  const decider = undecided[earlier.length];
  if (decider !== undefined) return { earlier, decider };
  throw new AirlockError("NO_SIGNER", `${accountId} has too few members left to agree on an upgrade.`, {
    hint: "Check its members and the number of votes that it asks for.",
  });
}

export function voted(voters: string[]): string[] {
  return voters.length > 0 ? [`${voters.join(", ")} voted for it.`] : [];
}
