import { attachedGas, depositOf, receiptFee } from "./action-costs";
import { deriveId } from "./ids";
import type { ActionReceipt, Execution, Runtime, RuntimeTransaction } from "./types";

export interface Conversion {
  execution: Execution;
  receipt: ActionReceipt;
  /** What the signer pays now. The gas that is not burnt comes back in refunds. */
  cost: bigint;
}

/** Prices a transaction and makes its first receipt. It checks nothing and charges nobody. */
export function convertTransaction(
  { config, block }: Runtime,
  transaction: RuntimeTransaction & { hash: string; publicKey: string },
): Conversion {
  const { hash, signerId, receiverId, actions, publicKey } = transaction;
  const fee = receiptFee(actions, receiverId, signerId === receiverId, config);
  const minimumPrice = BigInt(config.min_gas_purchase_price);
  const gasPrice = block.gasPrice > minimumPrice ? block.gasPrice : minimumPrice;
  const tokensBurnt = fee.send * block.gasPrice;
  const id = deriveId(hash, "receipt");
  return {
    cost: tokensBurnt + (fee.execution + attachedGas(actions)) * gasPrice + depositOf(...actions),
    receipt: {
      kind: "action",
      id,
      predecessorId: signerId,
      receiverId,
      signerId,
      signerPublicKey: publicKey,
      gasPrice,
      actions,
      inputDataIds: [],
      outputDataReceivers: [],
    },
    execution: {
      id: hash,
      executorId: signerId,
      blockHash: block.hash,
      status: { kind: "receipt", receiptId: id },
      logs: [],
      receiptIds: [id],
      gasBurnt: fee.send,
      tokensBurnt,
    },
  };
}
