import { findMissingMembers } from "@/lib/governance/missing-members";
import type { IntentKind, Policy } from "@/lib/governance/model";
import type { Finding } from "@/lib/review/model";
import { policyConcerns } from "@/lib/review/policy-concerns";
import { section } from "./layout";
import { deedOf, type Session, weigh } from "./session";
import { findingLines } from "./show-review";
import { tell } from "./terminal";

// What the dashboard has a signer acknowledge beyond the review. Each is printed, and given back as a finding.

export function warn(id: string, title: string, details: string[]): Finding[] {
  const findings = details.map((detail): Finding => ({ id, level: "warning", title, detail }));
  tell(section("Before you sign", findings.flatMap(findingLines)));
  return findings;
}

export async function warnOfPolicy({ reader, contract, actor }: Session, policy: Policy): Promise<Finding[]> {
  const missing = await findMissingMembers(reader.client, policy);
  return warn(
    "policy",
    "The new policy carries a risk",
    policyConcerns(contract.policy, policy, actor, missing),
  );
}

export function warnOfDao(session: Session, kind: IntentKind): Finding[] {
  const { warnings } = weigh(session, deedOf(session, kind));
  return warn("dao-proposal", "The DAO may not be able to carry this out", warnings);
}
