import type { Policy } from "@/lib/governance/model";
import type { Finding } from "@/lib/review/model";
import { policyConcerns } from "@/lib/review/policy-concerns";
import { section } from "./layout";
import type { Session } from "./session";
import { findingLines } from "./show-review";
import { tell } from "./terminal";

/** Prints the ways in which a new policy guards less, and gives them as warnings to acknowledge. */
export function warnOfPolicy({ contract, actor }: Session, policy: Policy): Finding[] {
  const findings = policyConcerns(contract.policy, policy, actor).map(
    (title): Finding => ({ id: "policy", level: "warning", title, detail: "Go on only if that is meant." }),
  );
  tell(section("Checks", findings.flatMap(findingLines)));
  return findings;
}
