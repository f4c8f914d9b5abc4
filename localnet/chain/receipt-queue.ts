import { applyReceipt } from "@/lib/vm/apply-receipt";
import type { State } from "@/lib/vm/state";
import type { ActionReceipt, Receipt, Runtime } from "@/lib/vm/types";
import { createWaitingRoom } from "@/lib/vm/waiting-room";
import type { TransactionRecord } from "./history";

/** The receipts on their way, each of which runs a block after the one that made it. */
export interface ReceiptQueue {
  /** Runs a block's receipts, given the first receipts of the transactions that it includes. */
  run(runtime: Runtime<State>, included: { receipt: ActionReceipt; record: TransactionRecord }[]): void;
  isEmpty(): boolean;
}

export function createReceiptQueue(): ReceiptQueue {
  const room = createWaitingRoom();
  const origins = new WeakMap<ActionReceipt, TransactionRecord>();
  let queued: Receipt[] = [];

  function track(receipt: Receipt, record: TransactionRecord): void {
    if (receipt.kind !== "action") return;
    origins.set(receipt, record);
    record.receipts.set(receipt.id, receipt);
  }

  function deliver(runtime: Runtime<State>, receipt: Receipt): void {
    if (receipt.kind === "code") {
      runtime.state.setGlobalCode(receipt.id, receipt);
      return;
    }
    const ready = room.deliver(receipt, runtime.block.height);
    if (!ready) return;
    const record = origins.get(ready.receipt) as TransactionRecord;
    const { execution, newReceipts } = applyReceipt(runtime, ready);
    record.executions.set(execution.id, execution);
    for (const made of newReceipts) track(made, record);
    queued.push(...newReceipts);
  }

  return {
    run(runtime, included) {
      const incoming = queued;
      const local: Receipt[] = [];
      queued = [];
      for (const { receipt, record } of included) {
        track(receipt, record);
        // A transaction to its own signer runs in the block that includes it, ahead of all else.
        (receipt.receiverId === receipt.signerId ? local : queued).push(receipt);
      }
      for (const receipt of [...local, ...incoming]) deliver(runtime, receipt);
      const { yield_timeout_length_in_blocks } = runtime.config.wasm_config.limit_config;
      queued.push(...room.timeOut(runtime.block.height - yield_timeout_length_in_blocks));
    },
    isEmpty: () => queued.length === 0,
  };
}
