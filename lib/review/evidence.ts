import type { AdapterDescription } from "@/lib/governance/adapters";
import type { GovernedContract, HistoryEntry, InitCall, Proposal } from "@/lib/governance/model";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import type { AccessKey } from "@/lib/near/types";
import type { Known } from "./known";
import type { Binary } from "./model";
import type { NetworkFacts } from "./read-network";
import type { Rehearsal } from "./rehearsal/model";

export interface Past {
  /** Newest first. */
  entries: HistoryEntry[];
  /** False if there are older entries than these. */
  complete: boolean;
}

/** All that the checks go by. */
export interface Evidence {
  contract: GovernedContract;
  /** The contract's interface as it is now. */
  adapter: AdapterDescription;
  config: RuntimeConfig;
  network: NetworkFacts;
  /** The code does not come through a proposal of the contract's interface, whose rules then do not apply. */
  routed: boolean;
  /** The proposal under review; null for a draft. */
  proposal: Proposal | null;
  /** Of the new code. Empty where a route deployed none and claimed none. */
  checksum: string;
  /** What the proposal or the route says that it deploys. */
  claimedChecksum: string | null;
  initCall: InitCall | null;
  leavesGovernance: boolean;
  /** Whether the staged bytes hash to the checksum. Null for a draft. */
  stagedMatches: Known<boolean> | null;
  deployed: Known<Binary>;
  /** The new code. */
  candidate: Known<Binary>;
  /** The interface of the new code. Watch-only where that is not at hand. */
  nextAdapter: AdapterDescription;
  /** Of the transaction that carries a draft. Null for a pending proposal. */
  transactionBytes: Known<number> | null;
  keys: Known<AccessKey[]>;
  /** The members without an account, of the policy that holds after the upgrade. Null without a policy. */
  missingMembers: Known<string[]> | null;
  history: Known<Past>;
  rehearsal: Rehearsal;
}
