import type { GlobalAction, GlobalId } from "@/lib/near/global-contract";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import type { Action, Block, CallAction } from "@/lib/near/types";
import type { Code, StateReader } from "./state";

/** What a contract runs against. Only `applyReceipt` and what is built on it need a writable state. */
export interface Runtime<S extends StateReader = StateReader> {
  state: S;
  config: RuntimeConfig;
  block: Block;
  /** What the `chain_id` host function answers. */
  chainId: string;
  /** Asked only when a contract asks, and may throw `NotLoaded`. `ASSUMED_EPOCH` when left out. */
  epoch?(): Epoch;
}

/** An epoch at or before the block. Later ones are counted on from it, with the same stakes. */
export interface Epoch {
  height: number;
  firstBlockHeight: number;
  blocks: number;
  /** Of each validator. */
  stakes: ReadonlyMap<string, bigint>;
}

/** The actions that Airlock sends, and the others that a contract or another client may. */
export type RuntimeAction = Action | GlobalAction | { type: "stake"; amount: bigint; publicKey: string };

export interface RuntimeTransaction {
  signerId: string;
  receiverId: string;
  actions: RuntimeAction[];
  /** What `signer_account_pk` answers. A key of zeros when left out. */
  publicKey?: string;
}

/** An action of a promise that is still being built: a call may yet get a share of the unused gas. */
export type PromiseAction = RuntimeAction | (CallAction & { weight: bigint });

interface DataReceiver {
  dataId: string;
  receiverId: string;
}

export interface ActionReceipt {
  kind: "action";
  id: string;
  /** "system" for a refund. */
  predecessorId: string;
  receiverId: string;
  signerId: string;
  signerPublicKey: string;
  /** Who gets the deposits back if it fails, where that is not the predecessor. */
  refundTo?: string;
  /** The price at which its gas was bought. */
  gasPrice: bigint;
  actions: RuntimeAction[];
  /** The results that it waits for. */
  inputDataIds: string[];
  /** Who waits for its result. */
  outputDataReceivers: DataReceiver[];
  /** It waits for `promise_yield_resume` or a timeout, not for another receipt. */
  yielded?: boolean;
}

export interface DataReceipt extends DataReceiver {
  kind: "data";
  /** Null when the receipt that was waited for failed. */
  data: Uint8Array | null;
  /** It answers a yielded promise, and is dropped if that has been answered already. */
  resumes?: boolean;
}

/** Carries a global contract to the shards. It has no outcome. */
export interface CodeReceipt extends Code {
  kind: "code";
  id: GlobalId;
}

export type Receipt = ActionReceipt | DataReceipt | CodeReceipt;

/** One of nearcore's error enums as its RPC writes it: a bare name, or a name with details. */
export type NodeError = string | { [name: string]: unknown };

export type ExecutionStatus =
  | { kind: "value"; value: Uint8Array }
  | { kind: "receipt"; receiptId: string }
  /** `error` is what the RPC puts under `Failure`. */
  | { kind: "failure"; error: NodeError };

/** What came of one transaction's conversion, or of one receipt. */
export interface Execution {
  id: string;
  executorId: string;
  blockHash: string;
  status: ExecutionStatus;
  logs: string[];
  receiptIds: string[];
  gasBurnt: bigint;
  tokensBurnt: bigint;
}

/** Why a call failed, in each of the forms in which a node reports it. */
export interface CallFailure {
  /** `unsupported`: it needs a host function that this VM lacks, so a real node might have run it. */
  kind:
    | "noCode"
    | "invalidCode"
    | "noMethod"
    | "panic"
    | "gas"
    | "prohibitedInView"
    | "unsupported"
    | "other";
  /** A sentence, such as "Smart contract panicked: no". */
  message: string;
  /** What a receipt's outcome has under `FunctionCallError`. */
  error: NodeError;
  /** What a failed view's error ends in. */
  debug: string;
}

export type ViewResult = { logs: string[]; gasBurnt: bigint } & (
  | { ok: true; value: Uint8Array }
  | { ok: false; failure: CallFailure }
);
