import type { InitCall, Proposal } from "@/lib/governance/model";
import { toHex } from "@/lib/near/bytes";

export function initCallIdentity(call: InitCall | null | undefined): string {
  return call ? JSON.stringify([call.method, toHex(call.args), String(call.gas)]) : "";
}

/** All that a signer agrees to. Votes and failed attempts come and go without making it another proposal. */
export function proposalIdentity(proposal: Proposal): string {
  const { id, checksum, proposedAtNs, readyAtNs, leavesGovernance, initCall } = proposal;
  return [id, checksum, proposedAtNs, readyAtNs, leavesGovernance, initCallIdentity(initCall)].join(" ");
}

export function proposalChanged(shown: Proposal, current: Proposal | null): boolean {
  return !current || proposalIdentity(shown) !== proposalIdentity(current);
}
