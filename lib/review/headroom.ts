import { storageCost } from "@/lib/near/cost";
import type { Evidence } from "./evidence";

/** For the proposal and its history entry. */
const RECORD_BYTES = 2000;

/**
 * The yoctoNEAR that the account has to spare at the upgrade's dearest moment: as rehearsed, or else from the
 * sizes alone, which leaves out what a migration writes. Null without either.
 */
export function findHeadroom(evidence: Evidence): { amount: bigint; measured: boolean } | null {
  const { rehearsal, contract, adapter, candidate, deployed, proposal, config } = evidence;
  if (rehearsal.status === "succeeded" || (rehearsal.status === "failed" && rehearsal.cause === "balance")) {
    return { amount: rehearsal.headroom, measured: true };
  }
  const size = candidate.ok ? candidate.value.inspection.size : proposal?.size;
  if (size == null || !deployed.ok) return null;
  const liveSize = contract.account.globalContract ? 0 : deployed.value.inspection.size;
  const replaced = contract.leftOver ? liveSize : (contract.proposal?.size ?? 0);
  const stages = adapter.capabilities.propose && !evidence.routed;
  const staging = proposal || !stages ? 0 : size - replaced;
  const freed = stages && !adapter.keepsStagedCode ? size : 0;
  const growth = Math.max(staging, staging + size - liveSize - freed);
  const { balance, locked, storageBytes } = contract.account;
  const peak = storageBytes + Math.max(0, growth + RECORD_BYTES);
  return { amount: balance + locked - storageCost(peak, config), measured: false };
}
