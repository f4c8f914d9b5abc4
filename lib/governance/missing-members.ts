import { findAccount } from "@/lib/near/find-account";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import type { Policy } from "./model";

export function membersOf({ maintainers, owners }: Policy): string[] {
  return [...new Set([...maintainers, ...owners])];
}

/** The members of a policy who have no account. A misspelt owner cannot even vote to correct the spelling. */
export async function findMissingMembers(
  client: NearClient,
  policy: Policy,
  options: ReadOptions = {},
): Promise<string[]> {
  const members = membersOf(policy);
  const accounts = await Promise.all(members.map((id) => findAccount(client, id, options)));
  return members.filter((_, index) => accounts[index] === null);
}
