import { formatCount } from "@/lib/near/units";
import type { Ballot, Policy } from "./model";

/** What a ballot whose cooldown is over still waits for. That time has passed says nothing for it. */
export function describeAwaited({ approvals }: Ballot, policy: Policy | null): string {
  const lacking = (policy?.threshold ?? 1) - approvals.length;
  if (lacking <= 0) return "Approved, awaiting the accept";
  if (approvals.length > 0) return `Awaiting ${formatCount(lacking, "more approval")}`;
  return lacking === 1 ? "Awaiting a decision" : `Awaiting ${lacking} approvals`;
}
