import type { ReceiptContext } from "./host/call";
import type { State } from "./state";
import type { ActionReceipt, CallFailure, Receipt, Runtime } from "./types";

/** One receipt while its actions run. All but its gas and logs is dropped if one of them fails. */
export interface Batch extends Omit<ReceiptContext, "valueReceivers"> {
  runtime: Runtime<State>;
  /** Whose authority the actions have: the predecessor's, or the account's own once this batch has created it. */
  actorId: string;
  createdAccount: boolean;
  gasBurnt: bigint;
  /** Burnt, or passed on to new receipts. */
  gasUsed: bigint;
  /** The part of `gasBurnt` that earns the contract a reward. */
  gasBurntByCalls: bigint;
  /** Burnt by its actions, apart from gas. */
  tokensBurnt: bigint;
  logs: string[];
  newReceipts: Receipt[];
  returned: Uint8Array | ActionReceipt;
  callFailure: CallFailure | null;
}
