import { transactionSize } from "@/lib/near/cost";
import type { Limits } from "@/lib/near/runtime-config";
import type { CallAction } from "@/lib/near/types";
import { pricedActions } from "./action-costs";
import type { Batch } from "./batch";
import { GasCounter } from "./gas-counter";
import type { PromisedReceipt } from "./host/call";
import { deriveId } from "./ids";
import { runCall } from "./run-call";
import type { AccountRecord } from "./state";
import type { ActionReceipt, NodeError } from "./types";
import { validateActions } from "./validate-actions";

/** Runs a function-call action, and turns the promises that it made into receipts. */
export function applyCall(
  batch: Batch,
  account: AccountRecord,
  action: CallAction,
  index: number,
): NodeError | null {
  const { runtime, receipt } = batch;
  const accountId = receipt.receiverId;
  const limits = runtime.config.wasm_config.limit_config;
  const gas = new GasCounter(runtime.config, action.gas, BigInt(limits.max_gas_burnt));
  const isLast = index === receipt.actions.length - 1;
  const valueReceivers = isLast ? receipt.outputDataReceivers.map((each) => each.receiverId) : [];
  const { method, args, deposit } = action;
  const id = deriveId(receipt.id, index);
  const context = { ...batch, valueReceivers };
  const result = runCall(runtime, { id, accountId, account, method, args, deposit, gas, context });

  batch.gasBurnt += gas.burnt;
  batch.gasBurntByCalls += gas.burnt;
  batch.logs.push(...result.logs);
  batch.callFailure = result.failure;
  if (result.failure) return { FunctionCallError: result.failure.error };

  batch.gasUsed += gas.used + shareUnusedGas(result.receipts, gas.prepaid - gas.used);
  runtime.state.setAccount(accountId, {
    ...account,
    balance: result.balance,
    storageBytes: result.storageBytes,
  });
  if (result.returned instanceof Uint8Array) batch.returned = result.returned;
  const { signerId, signerPublicKey, gasPrice } = receipt;
  for (const promised of result.receipts) {
    const made: ActionReceipt = {
      ...promised,
      kind: "action",
      predecessorId: accountId,
      signerId,
      signerPublicKey,
      gasPrice,
    };
    const invalid = validateReceipt(made, limits);
    if (invalid) return { NewReceiptValidationError: invalid };
    if (promised === result.returned) batch.returned = made;
    batch.newReceipts.push(made);
  }
  batch.newReceipts.push(...result.resumes);
  return null;
}

/** Splits it among the calls that asked, by weight, with the remainder to the last. Gives what was shared. */
function shareUnusedGas(receipts: PromisedReceipt[], unused: bigint): bigint {
  const calls = receipts
    .flatMap((receipt) => receipt.actions)
    .filter((action) => "weight" in action)
    .filter((action) => action.weight > 0n);
  const totalWeight = calls.reduce((sum, call) => sum + call.weight, 0n);
  let shared = 0n;
  for (const call of calls) {
    const share = call === calls.at(-1) ? unused - shared : (unused * call.weight) / totalWeight;
    call.gas += share;
    shared += share;
  }
  return shared;
}

function validateReceipt(receipt: ActionReceipt, limits: Limits): NodeError | null {
  // A receipt's envelope differs from a transaction's by some tens of bytes, against a limit of megabytes.
  const size = transactionSize({ ...receipt, actions: pricedActions(receipt.actions) });
  if (size > limits.max_receipt_size)
    return { ReceiptSizeExceeded: { size, limit: limits.max_receipt_size } };
  return validateActions(receipt.actions, limits);
}
