import { formatDuration } from "@/lib/near/units";
import type { Evidence } from "@/lib/review/evidence";
import { note, pass, type Result, warning } from "./result";

export function checkCooldown({ contract, adapter, proposal, routed }: Evidence): Result {
  if (routed || !adapter.capabilities.propose) return null;
  // A proposal keeps the cooldown that it was made under.
  const own =
    proposal?.proposedAtNs == null ? null : Number(proposal.readyAtNs - proposal.proposedAtNs) / 1e6;
  const cooldownMs = own ?? contract.cooldownMs;
  if (cooldownMs === null)
    return note("The cooldown is not known yet", "The contract tells it only while a proposal is open.");
  if (cooldownMs > 0)
    return pass("There is a cooldown", `Code waits ${formatDuration(cooldownMs)} before it can be deployed.`);
  return warning(
    "The cooldown is zero",
    "Code can be deployed the moment that it is proposed, so nobody has time to object. Set a cooldown if the contract allows one.",
  );
}
