import { fromHex, utf8Encode } from "@/lib/near/bytes";
import { globalIdBytes } from "@/lib/near/global-contract";
import { epochAt } from "../epoch";
import { deriveBytes } from "../ids";
import { encodePublicKey } from "../public-key";
import type { ActionReceipt } from "../types";
import { type Call, enterReceipt, type HostFunctions } from "./call";
import { readAccountId, writeRegister, writeU128 } from "./memory";

type HostFunction = HostFunctions[string];

function number(read: (call: Call) => number | bigint): HostFunction {
  return (call) => {
    call.gas.pay("base");
    return BigInt(read(call));
  };
}

function amount(read: (call: Call) => bigint): HostFunction {
  return (call, pointer) => {
    call.gas.pay("base");
    writeU128(call, pointer, read(call));
  };
}

function bytes(read: (call: Call) => Uint8Array): HostFunction {
  return (call, register) => {
    call.gas.pay("base");
    writeRegister(call, register, read(call));
  };
}

function fromReceipt(name: string, read: (receipt: ActionReceipt) => Uint8Array): HostFunctions {
  return {
    [name]: (call, register) => writeRegister(call, register, read(enterReceipt(call, name).receipt)),
  };
}

export const contextFunctions: HostFunctions = {
  current_account_id: bytes((call) => utf8Encode(call.accountId)),
  chain_id: bytes((call) => utf8Encode(call.runtime.chainId)),
  random_seed: bytes((call) => deriveBytes(call.runtime.block.hash, call.id)),
  ...fromReceipt("signer_account_id", (receipt) => utf8Encode(receipt.signerId)),
  ...fromReceipt("signer_account_pk", (receipt) => encodePublicKey(receipt.signerPublicKey)),
  ...fromReceipt("predecessor_account_id", (receipt) => utf8Encode(receipt.predecessorId)),
  ...fromReceipt("refund_to_account_id", (receipt) => utf8Encode(receipt.refundTo ?? receipt.predecessorId)),
  block_index: number((call) => call.runtime.block.height),
  block_timestamp: number((call) => call.runtime.block.timestampNs),
  epoch_height: number((call) => epochAt(call.runtime).height),
  storage_usage: number((call) => call.storageBytes),
  account_balance: amount((call) => call.balance),
  account_locked_balance: amount((call) => call.account.locked),
  attached_deposit: amount((call) => call.deposit),
  input(call, register) {
    call.gas.pay("base");
    writeRegister(call, register, call.args, 0);
  },
  current_contract_code(call, register) {
    call.gas.pay("base");
    const { global, checksum } = call.account;
    writeRegister(call, register, global ? globalIdBytes(global) : fromHex(checksum ?? ""));
    if (!global) return 1n;
    return "checksum" in global ? 2n : 3n;
  },
  prepaid_gas(call) {
    enterReceipt(call, "prepaid_gas");
    return call.gas.prepaid;
  },
  used_gas(call) {
    enterReceipt(call, "used_gas");
    return call.gas.used;
  },
  validator_stake(call, idLength, idPointer, stakePointer) {
    call.gas.pay("base");
    const accountId = readAccountId(call, idLength, idPointer);
    call.gas.pay("validator_stake_base");
    writeU128(call, stakePointer, epochAt(call.runtime).stakes.get(accountId) ?? 0n);
  },
  validator_total_stake: amount((call) => {
    call.gas.pay("validator_total_stake_base");
    return [...epochAt(call.runtime).stakes.values()].reduce((total, stake) => total + stake, 0n);
  }),
};
