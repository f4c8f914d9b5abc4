import type { Evidence } from "@/lib/review/evidence";
import { proposalChanged } from "@/lib/review/proposal-identity";
import { blocker, pass, type Result } from "./result";

export function checkProposalCurrent({ proposal, contract }: Evidence): Result {
  if (!proposal) return null;
  if (!proposalChanged(proposal, contract.proposal)) {
    return pass("This is the open proposal", `It was read at block ${contract.account.blockHeight}.`);
  }
  const fate = contract.proposal ? "replaced. Review the new one" : "closed";
  return blocker(
    "The proposal has changed",
    `Any checksum that you compared is void: the proposal has been ${fate}.`,
  );
}
