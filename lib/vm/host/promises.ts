import { priceFee } from "../action-costs";
import { HostError, type HostErrorName } from "../failure";
import { deriveId } from "../ids";
import { type Call, checkLength, enterReceipt, type HostFunctions, type PromisedReceipt } from "./call";
import { readAccountId, readMemory, writeRegister } from "./memory";

function promiseAt(call: Call, index: bigint): Call["promises"][number] {
  const promise = call.promises[Number(index)];
  if (!promise) throw new HostError("InvalidPromiseIndex", { promise_idx: index });
  return promise;
}

export function receiptAt(call: Call, index: bigint, ifJoint: HostErrorName): PromisedReceipt {
  const promise = promiseAt(call, index);
  if (Array.isArray(promise)) throw new HostError(ifJoint);
  return promise;
}

function addPromise(call: Call, promise: Call["promises"][number]): bigint {
  const count = call.promises.push(promise);
  checkLength(
    count,
    call.limits.max_promises_per_function_call_action,
    "NumberPromisesExceeded",
    "number_of_promises",
  );
  return BigInt(count - 1);
}

/** Pays for a receipt that waits for a result from each of `senders`, and gives it a promise index. */
export function addReceipt(
  call: Call,
  receiverId: string,
  senders: string[],
): { receipt: PromisedReceipt; index: bigint } {
  const costs = call.runtime.config.transaction_costs;
  const fee = priceFee(costs.action_receipt_creation_config, receiverId === call.accountId);
  let burn = fee.send;
  for (const senderId of senders) {
    const dataFee = priceFee(costs.data_receipt_creation_config.base_cost, senderId === receiverId);
    burn += dataFee.send + dataFee.execution;
  }
  call.gas.spend(burn, fee.execution);
  const id = deriveId(call.id, call.receipts.length);
  const inputDataIds = senders.map((_, position) => deriveId(id, "input", position));
  const receipt = { id, receiverId, actions: [], inputDataIds, outputDataReceivers: [] };
  call.receipts.push(receipt);
  return { receipt, index: addPromise(call, receipt) };
}

export function createBatch(call: Call, idLength: bigint, idPointer: bigint): bigint {
  enterReceipt(call, "promise_batch_create");
  return addReceipt(call, readAccountId(call, idLength, idPointer), []).index;
}

export function createCallback(call: Call, after: bigint, idLength: bigint, idPointer: bigint): bigint {
  enterReceipt(call, "promise_batch_then");
  const receiverId = readAccountId(call, idLength, idPointer);
  const awaited = [promiseAt(call, after)].flat();
  const senders = awaited.map((each) => each.receiverId);
  const { receipt, index } = addReceipt(call, receiverId, senders);
  for (const [position, dataId] of receipt.inputDataIds.entries()) {
    awaited[position]?.outputDataReceivers.push({ dataId, receiverId });
  }
  return index;
}

export const promiseFunctions: HostFunctions = {
  promise_batch_create: createBatch,
  promise_batch_then: createCallback,
  promise_and(call, pointer, count) {
    enterReceipt(call, "promise_and");
    call.gas.pay("promise_and_base");
    // A node charges this for each byte of the list, whatever its name says.
    call.gas.pay("promise_and_per_promise", count * 8n);
    const joint: PromisedReceipt[] = [];
    const limit = call.limits.max_number_input_data_dependencies;
    for (const index of new BigUint64Array(readMemory(call, pointer, count * 8n).buffer)) {
      joint.push(...[promiseAt(call, index)].flat());
      checkLength(
        joint.length,
        limit,
        "NumberInputDataDependenciesExceeded",
        "number_of_input_data_dependencies",
      );
    }
    return addPromise(call, joint);
  },
  promise_set_refund_to(call, index, idLength, idPointer) {
    enterReceipt(call, "promise_set_refund_to");
    const accountId = readAccountId(call, idLength, idPointer);
    receiptAt(call, index, "CannotSetRefundToOnJointPromise").refundTo = accountId;
  },
  promise_results_count(call) {
    return BigInt(enterReceipt(call, "promise_results_count").results.length);
  },
  promise_result(call, index, register) {
    const result = enterReceipt(call, "promise_result").results[Number(index)];
    if (result === undefined) throw new HostError("InvalidPromiseResultIndex", { result_idx: index });
    if (result === null) return 2n;
    writeRegister(call, register, result, 0);
    return 1n;
  },
  promise_return(call, index) {
    enterReceipt(call, "promise_return");
    call.gas.pay("promise_return");
    call.returned = receiptAt(call, index, "CannotReturnJointPromise");
  },
};
