import type { ReadyReceipt } from "./apply-receipt";
import type { ActionReceipt, DataReceipt } from "./types";

/** Holds each callback until all the results that it waits for have arrived. */
export interface WaitingRoom {
  /** Gives the receipt that can run now, if this one is it or completes it. */
  deliver(receipt: ActionReceipt | DataReceipt, height: number): ReadyReceipt | null;
  /** Failed results for the yielded promises that arrived at or before a height. */
  timeOut(arrivedByHeight: number): DataReceipt[];
  waiting(): ActionReceipt[];
}

export function createWaitingRoom(): WaitingRoom {
  const results = new Map<string, Uint8Array | null>();
  const byDataId = new Map<string, { receipt: ActionReceipt; height: number }>();

  function isYielded(accountId: string, dataId: string): boolean {
    const receipt = byDataId.get(dataId)?.receipt;
    return receipt?.yielded === true && receipt.receiverId === accountId;
  }

  function release(receipt: ActionReceipt | undefined): ReadyReceipt | null {
    if (!receipt?.inputDataIds.every((dataId) => results.has(dataId))) return null;
    const ready = {
      receipt,
      results: receipt.inputDataIds.map((dataId) => results.get(dataId) ?? null),
      isYielded,
    };
    for (const dataId of receipt.inputDataIds) {
      results.delete(dataId);
      byDataId.delete(dataId);
    }
    return ready;
  }

  return {
    deliver(receipt, height) {
      if (receipt.kind === "action") {
        for (const dataId of receipt.inputDataIds) byDataId.set(dataId, { receipt, height });
        return release(receipt);
      }
      if (receipt.resumes && !byDataId.has(receipt.dataId)) return null;
      results.set(receipt.dataId, receipt.data);
      return release(byDataId.get(receipt.dataId)?.receipt);
    },
    timeOut: (arrivedByHeight) =>
      [...byDataId]
        .filter(([, { receipt, height }]) => receipt.yielded && height <= arrivedByHeight)
        .map(([dataId, { receipt }]) => ({
          kind: "data",
          dataId,
          receiverId: receipt.receiverId,
          data: null,
          resumes: true,
        })),
    waiting: () => [...new Set([...byDataId.values()].map(({ receipt }) => receipt))],
  };
}
