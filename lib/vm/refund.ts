import { toBase58 } from "@/lib/near/bytes";
import type { ActionReceipt } from "./types";

export const SYSTEM = "system";
export const NO_KEY = `ed25519:${toBase58(new Uint8Array(32))}`;

/** With the `signerPublicKey` that bought the gas, it also restores that key's allowance. */
export function refundReceipt(
  id: string,
  receiverId: string,
  amount: bigint,
  signerPublicKey?: string,
): ActionReceipt {
  return {
    kind: "action",
    id,
    predecessorId: SYSTEM,
    receiverId,
    signerId: signerPublicKey ? receiverId : SYSTEM,
    signerPublicKey: signerPublicKey ?? NO_KEY,
    gasPrice: 0n,
    actions: [{ type: "transfer", amount }],
    inputDataIds: [],
    outputDataReceivers: [],
  };
}
