import { toHex } from "@/lib/near/bytes";
import { HostError } from "../failure";
import { type Call, checkLength, enterReceipt, type HostFunctions } from "./call";
import { readInput, writeRegister } from "./memory";

/** A real count depends on the whole shard's trie. Six is the most that a small real chain shows. */
const TRIE_NODES_PER_WRITE = 6;
const LARGE_READ_BYTES = 4000;
/** What a node adds to a receipt's proof for each removal, for the trie nodes that may merge. */
const REMOVAL_PROOF_BYTES = 2000;

function readKey(call: Call, length: bigint, pointer: bigint): Uint8Array {
  const key = readInput(call, length, pointer);
  checkLength(key.length, call.limits.max_length_storage_key, "KeyLengthExceeded");
  return key;
}

function recordBytes(call: Call, key: Uint8Array, value: Uint8Array | null): number {
  const extra = call.runtime.config.transaction_costs.storage_usage_config.num_extra_bytes_record;
  return value ? key.length + value.length + extra : 0;
}

/** Reads a record, and counts it once towards the receipt's storage proof. */
function load(call: Call, key: Uint8Array, extraProofBytes = 0): Uint8Array | null {
  const value = call.runtime.state.data(call.accountId, key);
  const proof = call.context?.proof;
  if (!proof) return value;
  const name = toHex(key);
  proof.bytes += extraProofBytes + (proof.keys.has(name) ? 0 : (value?.length ?? 0));
  proof.keys.add(name);
  const limit = call.limits.per_receipt_storage_proof_size_limit;
  if (proof.bytes <= limit) return value;
  throw new HostError("RecordedStorageExceeded", { limit: `${(limit / 1e6).toFixed(1)} MB` });
}

function store(call: Call, key: Uint8Array, value: Uint8Array | null, register: bigint): bigint {
  call.gas.pay("touching_trie_node", TRIE_NODES_PER_WRITE);
  const old = load(call, key, value ? 0 : REMOVAL_PROOF_BYTES);
  call.gas.pay(value ? "storage_write_evicted_byte" : "storage_remove_ret_value_byte", old?.length ?? 0);
  call.runtime.state.setData(call.accountId, key, value);
  call.storageBytes += recordBytes(call, key, value) - recordBytes(call, key, old);
  if (old) writeRegister(call, register, old);
  return old ? 1n : 0n;
}

function deprecated(name: string): HostFunctions {
  return {
    [name]() {
      throw new HostError("Deprecated", { method_name: name });
    },
  };
}

export const storageFunctions: HostFunctions = {
  storage_write(call, keyLength, keyPointer, valueLength, valuePointer, register) {
    enterReceipt(call, "storage_write");
    call.gas.pay("storage_write_base");
    const key = readKey(call, keyLength, keyPointer);
    const value = readInput(call, valueLength, valuePointer);
    checkLength(value.length, call.limits.max_length_storage_value, "ValueLengthExceeded");
    call.gas.pay("storage_write_key_byte", key.length);
    call.gas.pay("storage_write_value_byte", value.length);
    return store(call, key, value, register);
  },
  storage_remove(call, keyLength, keyPointer, register) {
    enterReceipt(call, "storage_remove");
    call.gas.pay("storage_remove_base");
    const key = readKey(call, keyLength, keyPointer);
    call.gas.pay("storage_remove_key_byte", key.length);
    return store(call, key, null, register);
  },
  storage_read(call, keyLength, keyPointer, register) {
    call.gas.pay("base");
    call.gas.pay("storage_read_base");
    const key = readKey(call, keyLength, keyPointer);
    call.gas.pay("storage_read_key_byte", key.length);
    const value = load(call, key);
    if (!value) return 0n;
    call.gas.pay("storage_read_value_byte", value.length);
    if (value.length > LARGE_READ_BYTES) {
      call.gas.pay("storage_large_read_overhead_base");
      call.gas.pay("storage_large_read_overhead_byte", value.length);
    }
    writeRegister(call, register, value);
    return 1n;
  },
  storage_has_key(call, keyLength, keyPointer) {
    call.gas.pay("base");
    call.gas.pay("storage_has_key_base");
    const key = readKey(call, keyLength, keyPointer);
    call.gas.pay("storage_has_key_byte", key.length);
    return call.runtime.state.data(call.accountId, key) ? 1n : 0n;
  },
  ...deprecated("storage_iter_prefix"),
  ...deprecated("storage_iter_range"),
  ...deprecated("storage_iter_next"),
};
