import { fromHex, utf8Encode } from "@/lib/near/bytes";
import { deriveBytes } from "../ids";
import { encodePublicKey } from "../public-key";
import type { ActionReceipt } from "../types";
import { type Call, enterReceipt, type HostFunctions } from "./call";
import { readAccountId, writeRegister, writeU128 } from "./memory";

export const EPOCH_BLOCKS = 43_200;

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
  epoch_height: number((call) => Math.floor(call.runtime.block.height / EPOCH_BLOCKS) + 1),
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
    writeRegister(call, register, fromHex(call.account.checksum ?? ""));
    return 1n;
  },
  prepaid_gas(call) {
    enterReceipt(call, "prepaid_gas");
    return call.gas.prepaid;
  },
  used_gas(call) {
    enterReceipt(call, "used_gas");
    return call.gas.used;
  },
  // Nobody validates here, so every stake is zero.
  validator_stake(call, idLength, idPointer, stakePointer) {
    call.gas.pay("base");
    readAccountId(call, idLength, idPointer);
    call.gas.pay("validator_stake_base");
    writeU128(call, stakePointer, 0n);
  },
  validator_total_stake: amount((call) => {
    call.gas.pay("validator_total_stake_base");
    return 0n;
  }),
};
