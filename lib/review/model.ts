import type { GovernedContract, InitCall, Proposal } from "@/lib/governance/model";

/** `skipped` is a check that could not run. It is never a pass. */
export type Level = "pass" | "note" | "warning" | "blocker" | "skipped";

export interface Finding {
  /** The check's stable name, such as `init-method`. */
  id: string;
  level: Level;
  title: string;
  /** What was found and what to do about it. */
  detail: string;
  /** The yoctoNEAR that the contract's account lacks, where a top-up would settle the finding. */
  shortfall?: bigint;
}

/** A view that the reviewer wants called before and after. `args` is JSON text. */
export interface ViewRequest {
  method: string;
  args: string;
}

export type Subject =
  /** A file that is about to be proposed. */
  | { kind: "draft"; code: Uint8Array; initCall: InitCall | null; memo: string; leavesGovernance: boolean }
  /** `ownBuild` stands in where the staged bytes cannot be read; `initCall` is one that is chosen at deploy. */
  | { kind: "pending"; proposal: Proposal; ownBuild?: Uint8Array; initCall?: InitCall | null };

export interface ReviewRequest {
  contract: GovernedContract;
  subject: Subject;
  /** Accounts to try as signers where the contract does not name its own: the viewer, a DAO. */
  signers: string[];
  views: ViewRequest[];
}

/** The part of a review that decides on signing. */
export interface Assessment {
  findings: Finding[];
  /** The staged bytes as hashed here; null where they could not be read. */
  verifiedChecksum: string | null;
  /** What to attach to the accept, from the rehearsal's measurement. */
  suggestedGas: bigint | null;
}
