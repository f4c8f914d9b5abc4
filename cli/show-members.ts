import { findMissingMembers } from "@/lib/governance/missing-members";
import type { GovernedContract } from "@/lib/governance/model";
import type { NearClient } from "@/lib/near/types";
import { names, section } from "./layout";
import type { Line } from "./terminal";

/** Those of the policy, and of a proposed one, who have no account; null if that could not be read. */
export async function readMissingMembers(
  client: NearClient,
  { policy, policyChange, account }: GovernedContract,
): Promise<string[] | null> {
  const policies = [policy, policyChange?.policy].flatMap((each) => each ?? []);
  const lookUps = policies.map((each) => findMissingMembers(client, each, { blockId: account.blockHash }));
  return Promise.all(lookUps).then(
    (missing) => [...new Set(missing.flat())],
    () => null,
  );
}

export function missingMemberLines(missing: string[] | null): Line[] {
  if (!missing) return ["", "It could not be checked that the policy's members have accounts."];
  if (missing.length === 0) return [];
  return section("Members who have no account, and may be misspelt", [
    { text: `  WARNING  ${names(missing)}`, style: "yellow" },
    "           They cannot sign, and whoever creates such an account gets its role.",
  ]);
}
