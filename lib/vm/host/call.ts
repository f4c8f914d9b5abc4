import type { Limits } from "@/lib/near/runtime-config";
import { HostError, type HostErrorName } from "../failure";
import type { GasCounter } from "../gas-counter";
import type { AccountRecord, State } from "../state";
import type { ActionReceipt, DataReceipt, PromiseAction, Runtime } from "../types";

/** What only a call inside a receipt has. A view has none of it. */
export interface ReceiptContext {
  receipt: ActionReceipt;
  /** The results of the promises that it waited for; null for one that failed. */
  results: (Uint8Array | null)[];
  /** Who waits for this call's value: nobody unless it is the receipt's last action. */
  valueReceivers: string[];
  /** The stored records that the receipt has touched: a node must prove them, and caps their size. */
  proof: { keys: Set<string>; bytes: number };
  isYielded(accountId: string, dataId: string): boolean;
}

export interface CallRequest {
  /** Unique to this call: the seed of its randomness and of its promises' ids. */
  id: string;
  accountId: string;
  account: AccountRecord;
  method: string;
  args: Uint8Array;
  deposit: bigint;
  gas: GasCounter;
  context: ReceiptContext | null;
}

export interface PromisedReceipt
  extends Pick<
    ActionReceipt,
    "id" | "receiverId" | "inputDataIds" | "outputDataReceivers" | "refundTo" | "yielded"
  > {
  actions: PromiseAction[];
}

/** All that one running call has read, written and promised so far. */
export interface Call extends CallRequest {
  runtime: Runtime<State>;
  limits: Limits;
  memory(): Uint8Array;
  registers: Map<bigint, Uint8Array>;
  balance: bigint;
  storageBytes: number;
  logs: string[];
  logBytes: number;
  /** By promise index. An array is a joint promise. */
  promises: (PromisedReceipt | PromisedReceipt[])[];
  receipts: PromisedReceipt[];
  resumes: DataReceipt[];
  returned: Uint8Array | PromisedReceipt;
}

/** Arguments arrive unsigned. The call comes first; the rest is the function's signature on the chain. */
export type HostFunctions = Record<string, (call: Call, ...args: bigint[]) => unknown>;

/** Pays the base fee of a host function that a view may not use. */
export function enterReceipt(call: Call, name: string): ReceiptContext {
  call.gas.pay("base");
  if (!call.context) throw new HostError("ProhibitedInView", { method_name: name });
  return call.context;
}

export function checkLength(
  length: number | bigint,
  limit: number,
  error: HostErrorName,
  field = "length",
): void {
  if (length > limit) throw new HostError(error, { [field]: length, limit });
}
