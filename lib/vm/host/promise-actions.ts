import { fromBase58, toBase58, toHex, utf8Encode } from "@/lib/near/bytes";
import { depositOf, feeOf } from "../action-costs";
import { HostError } from "../failure";
import { decodePublicKey } from "../public-key";
import type { PromiseAction } from "../types";
import { type Call, checkLength, enterReceipt, type HostFunctions } from "./call";
import { decodeText, readAccountId, readInput, readU128, writeRegister } from "./memory";
import { addReceipt, createBatch, createCallback, receiptAt } from "./promises";

/** Pays an action's fees, takes its deposit from the balance, and adds it to a promise. */
function append(call: Call, index: bigint, action: PromiseAction): void {
  const receipt = receiptAt(call, index, "CannotAppendActionToJointPromise");
  const { config } = call.runtime;
  const fee = feeOf(action, receipt.receiverId, receipt.receiverId === call.accountId, config);
  call.gas.spend(fee.send, fee.execution);
  if (action.type === "call") call.gas.spend(0n, action.gas);
  const deposit = depositOf(action);
  // The protocol lends an empty account the one yocto that methods ask for as a confirmation.
  const lent =
    action.type === "call" &&
    deposit === 1n &&
    call.balance === 0n &&
    config.wasm_config.one_yocto_on_promise;
  if (!lent && deposit > call.balance) throw new HostError("BalanceExceeded");
  if (!lent) call.balance -= deposit;
  receipt.actions.push(action);
}

function batchAction(name: string, read: (call: Call, ...args: bigint[]) => PromiseAction): HostFunctions {
  const fullName = `promise_batch_action_${name}`;
  return {
    [fullName](call, index, ...args) {
      enterReceipt(call, fullName);
      append(call, index, read(call, ...args));
    },
  };
}

function readPublicKey(call: Call, length: bigint, pointer: bigint): string {
  const publicKey = decodePublicKey(readInput(call, length, pointer));
  if (!publicKey) throw new HostError("InvalidPublicKey");
  return publicKey;
}

function readCode(call: Call, length: bigint, pointer: bigint): Uint8Array {
  const code = readInput(call, length, pointer);
  checkLength(code.length, call.limits.max_contract_size, "ContractSizeExceeded", "size");
  return code;
}

function readMethod(call: Call, length: bigint, pointer: bigint): string {
  if (length === 0n) throw new HostError("EmptyMethodName");
  return decodeText(readInput(call, length, pointer), "InvalidMethodName");
}

function readCall(call: Call, ...args: bigint[]): PromiseAction {
  const [nameLength = 0n, name = 0n, argsLength = 0n, argsPointer = 0n, amount = 0n, gas = 0n, weight = 0n] =
    args;
  const deposit = readU128(call, amount);
  const method = readMethod(call, nameLength, name);
  return { type: "call", method, args: readInput(call, argsLength, argsPointer), deposit, gas, weight };
}

function withCall(call: Call, index: bigint, args: bigint[]): bigint {
  call.gas.pay("base");
  append(call, index, readCall(call, ...args));
  return index;
}

export const actionFunctions: HostFunctions = {
  promise_create: (call, idLength, id, ...args) => withCall(call, createBatch(call, idLength, id), args),
  promise_then: (call, after, idLength, id, ...args) =>
    withCall(call, createCallback(call, after, idLength, id), args),
  ...batchAction("function_call", readCall),
  ...batchAction("function_call_weight", readCall),
  ...batchAction("create_account", () => ({ type: "createAccount" })),
  ...batchAction("transfer", (call, amount) => ({ type: "transfer", amount: readU128(call, amount) })),
  ...batchAction("deploy_contract", (call, length, pointer) => ({
    type: "deploy",
    code: readCode(call, length, pointer),
  })),
  ...batchAction("deploy_global_contract", (call, length, pointer) => ({
    type: "publish",
    code: readCode(call, length, pointer),
    by: "checksum",
  })),
  ...batchAction("deploy_global_contract_by_account_id", (call, length, pointer) => ({
    type: "publish",
    code: readCode(call, length, pointer),
    by: "publisher",
  })),
  ...batchAction("use_global_contract", (call, length, pointer) => {
    const hash = readInput(call, length, pointer);
    if (hash.length !== 32) throw new HostError("ContractCodeHashMalformed");
    return { type: "useGlobal", id: { checksum: toHex(hash) } };
  }),
  ...batchAction("use_global_contract_by_account_id", (call, length, pointer) => ({
    type: "useGlobal",
    id: { publisherId: readAccountId(call, length, pointer) },
  })),
  ...batchAction("stake", (call, amount, keyLength, key) => ({
    type: "stake",
    amount: readU128(call, amount),
    publicKey: readPublicKey(call, keyLength, key),
  })),
  ...batchAction("add_key_with_full_access", (call, keyLength, key) => ({
    type: "addKey",
    publicKey: readPublicKey(call, keyLength, key),
    permission: "full",
  })),
  ...batchAction(
    "add_key_with_function_call",
    (call, keyLength, key, _nonce, amount, idLength, id, length, names) => {
      const publicKey = readPublicKey(call, keyLength, key);
      const allowance = readU128(call, amount) || null;
      const receiverId = readAccountId(call, idLength, id);
      const list = decodeText(readInput(call, length, names), "InvalidMethodName");
      const methodNames = list === "" ? [] : list.split(",");
      if (methodNames.includes("")) throw new HostError("EmptyMethodName");
      return { type: "addKey", publicKey, permission: { receiverId, methodNames, allowance } };
    },
  ),
  ...batchAction("delete_key", (call, keyLength, key) => ({
    type: "deleteKey",
    publicKey: readPublicKey(call, keyLength, key),
  })),
  ...batchAction("delete_account", (call, idLength, id) => ({
    type: "deleteAccount",
    beneficiaryId: readAccountId(call, idLength, id),
  })),
  promise_yield_create(call, nameLength, name, argsLength, argsPointer, gas, weight, register) {
    enterReceipt(call, "promise_yield_create");
    call.gas.pay("yield_create_base");
    const method = readMethod(call, nameLength, name);
    const args = readInput(call, argsLength, argsPointer);
    call.gas.pay("yield_create_byte", utf8Encode(method).length + args.length);
    const { receipt, index } = addReceipt(call, call.accountId, [call.accountId]);
    receipt.yielded = true;
    append(call, index, { type: "call", method, args, deposit: 0n, gas, weight });
    writeRegister(call, register, fromBase58(receipt.inputDataIds[0] ?? ""));
    return index;
  },
  promise_yield_resume(call, idLength, idPointer, length, pointer) {
    const context = enterReceipt(call, "promise_yield_resume");
    call.gas.pay("yield_resume_base");
    call.gas.pay("yield_resume_byte", length);
    const id = readInput(call, idLength, idPointer);
    const data = readInput(call, length, pointer);
    checkLength(data.length, call.limits.max_yield_payload_size, "YieldPayloadLength");
    if (id.length !== 32) throw new HostError("DataIdMalformed");
    const dataId = toBase58(id);
    const madeHere = call.receipts.some((receipt) => receipt.yielded && receipt.inputDataIds[0] === dataId);
    if (!madeHere && !context.isYielded(call.accountId, dataId)) return 0;
    call.resumes.push({ kind: "data", receiverId: call.accountId, dataId, data, resumes: true });
    return 1;
  },
};
