import type { DecodedCall } from "@/lib/governance/adapter";
import { getAdapter } from "@/lib/governance/adapters";
import type { InitCall, IntentKind, Summary } from "@/lib/governance/model";
import { bytesEqual } from "@/lib/near/bytes";

/** Asking a DAO for these, or voting for them, puts code on its way: it passes the same review as signing them directly. */
export function needsReview(kind: IntentKind | undefined): boolean {
  return kind === "accept" || kind === "approve";
}

/** Where the migration is chosen at deploy, a review counts only if it rehearsed the one that the DAO would make. */
export function reviewedAnotherCall(
  contract: Summary,
  { kind, initCall }: DecodedCall,
  reviewed: InitCall | null,
): boolean {
  if (kind !== "accept" || getAdapter(contract.adapter).capabilities.initCall !== "at-deploy") return false;
  if (!initCall || !reviewed) return initCall !== reviewed;
  return (
    initCall.method !== reviewed.method ||
    initCall.gas !== reviewed.gas ||
    !bytesEqual(initCall.args, reviewed.args)
  );
}
