import type { GovernedContract, InitCall, Proposal } from "@/lib/governance/model";
import type { Delivery, PendingUpgrade, RouteId } from "@/lib/governance/route";
import type { Account, Transaction } from "@/lib/near/types";
import type { CallRequest, Example } from "@/lib/review/behaviour/model";
import type { Abi } from "@/lib/wasm/abi";
import type { Comparison } from "@/lib/wasm/compare";
import type { Inspection } from "@/lib/wasm/inspect";
import type { Rehearsal } from "./rehearsal/model";
import type { ReviewVerdict } from "./verdict";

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
  /** A blocker that turns into a warning once the subject says that it `leavesGovernance`. */
  unlessLeaving?: true;
  /** The shortest call that shows each difference, the worst first. */
  examples?: Example[];
}

/** A view that the reviewer wants called before and after. `args` is JSON text. */
export interface ViewRequest {
  method: string;
  args: string;
}

/** How a file is to reach the account. What is left out is found by trying. */
export interface Via {
  route?: RouteId;
  /** The contract's own upgrade method. */
  method?: string;
  callerId?: string;
}

export type Subject =
  /** A file that is about to be proposed or deployed. Without `via`, through the account's usual way. */
  | {
      kind: "draft";
      code: Uint8Array;
      initCall: InitCall | null;
      memo: string;
      leavesGovernance: boolean;
      via?: Via;
    }
  /** Whatever these transactions deploy on the contract under review. */
  | {
      kind: "routed";
      delivery: Delivery;
      /** What the route claims to deploy. It is a warning if the rehearsal deploys something else. */
      checksum?: string | null;
      /** Is checked in its place where the rehearsal deploys nothing. */
      code?: Uint8Array | null;
      /** The reviewer's build, where the delivery carries it. */
      ownBuild?: Uint8Array;
      /** The route chooses it. */
      initCall?: never;
      /** Where it is held, for a report to name. */
      pending?: Pick<PendingUpgrade, "holderId" | "id">;
      leavesGovernance?: boolean;
    }
  | {
      kind: "pending";
      proposal: Proposal;
      /** Stands in where the staged bytes cannot be read. */
      ownBuild?: Uint8Array;
      /** One that is chosen at deploy. */
      initCall?: InitCall | null;
      /** The reviewer's word for it, where the interface cannot record it in a proposal. */
      leavesGovernance?: boolean;
    };

export interface ReviewRequest {
  /** The review reads everything else at the block that this was read at. */
  contract: GovernedContract;
  subject: Subject;
  /** Accounts to try as signers where the contract does not name its own: the viewer, a DAO. */
  signers: string[];
  views: ViewRequest[];
  /** Calls of the reviewer's own, by any caller. */
  calls?: CallRequest[];
}

/** The part of a review that decides on signing. */
interface Assessment {
  findings: Finding[];
  /** The staged bytes as hashed here; null where they could not be read. */
  verifiedChecksum: string | null;
  /** What to attach to the accept, from the rehearsal's measurement. */
  suggestedGas: bigint | null;
}

/** NEP-330's `contract_source_metadata`: the author's claim, as untrusted text. */
export interface SourceMetadata {
  version: string | null;
  link: string | null;
  /** Such as "nep330 1.2.0". */
  standards: string[];
  /** How to reproduce the build. */
  build: { environment: string | null; source: string | null; command: string | null } | null;
  /** `build_info` as it was given, for lib/review/source to validate. */
  buildInfo?: unknown;
}

/** What a binary's bytes say, and what it says of itself when asked. */
export interface Binary {
  inspection: Inspection;
  metadata: SourceMetadata | null;
  abi: Abi | null;
  /** Why metadata or an ABI that it seems to have could not be read. */
  unreadable: string[];
}

export interface Changes {
  before: Binary;
  after: Binary;
  comparison: Comparison;
  /** The yoctoNEAR that the new code locks beyond the old; negative when it frees some. */
  storageCostChange: bigint;
}

/** An init call as safe text. */
export interface ReadableCall {
  method: string;
  gas: bigint;
  encoding: "none" | "json" | "text" | "hex";
  args: string;
}

export interface Review extends Assessment {
  verdict: ReviewVerdict;
  /** Of the code under review. Null for a route that deployed nothing and claimed nothing. */
  checksum: string | null;
  /** What an allowed caller signs, with the gas to attach: only for an own method or a key that went through. */
  transaction: Transaction | null;
  /** The account at the block that the review is of. */
  account: Account;
  /** The yoctoNEAR that a byte of storage locks. */
  bytePrice: bigint;
  /** The yoctoNEAR left over at the upgrade's dearest moment; negative when short, null when unknown. */
  headroom: bigint | null;
  /** Null where the deployed or the new code could not be had. */
  changes: Changes | null;
  initCall: ReadableCall | null;
  rehearsal: Rehearsal;
}

export interface Progress {
  /** Such as "Rehearsing the accept". */
  step: string;
  /** From 0 to 1. */
  fraction: number;
  /** What is known so far, to show while the rest runs. It never decides on signing. */
  findings?: Finding[];
}

export interface TaskOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}
