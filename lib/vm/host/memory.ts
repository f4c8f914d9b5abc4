import { isAccountId } from "@/lib/near/account-id";
import { HostError, type HostErrorName } from "../failure";
import { U64_MAX } from "../gas-counter";
import type { Call, HostFunctions } from "./call";

const REGISTER_OVERHEAD_BYTES = 8;
const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A window on the contract's memory, free of charge. Copy what must outlive the host call. */
export function peek(call: Call, pointer: bigint, length: bigint): Uint8Array {
  const memory = call.memory();
  if (pointer + length > memory.length) throw new HostError("MemoryAccessViolation");
  return memory.subarray(Number(pointer), Number(pointer + length));
}

export function readMemory(call: Call, pointer: bigint, length: bigint): Uint8Array {
  call.gas.pay("read_memory_base");
  call.gas.pay("read_memory_byte", length);
  return peek(call, pointer, length).slice();
}

function writeMemory(call: Call, pointer: bigint, bytes: Uint8Array): void {
  call.gas.pay("write_memory_base");
  call.gas.pay("write_memory_byte", bytes.length);
  peek(call, pointer, BigInt(bytes.length)).set(bytes);
}

function readRegister(call: Call, id: bigint): Uint8Array {
  const bytes = call.registers.get(id);
  if (!bytes) throw new HostError("InvalidRegisterId", { register_id: id });
  call.gas.pay("read_register_base");
  call.gas.pay("read_register_byte", bytes.length);
  return bytes;
}

/** `paidBytes` is zero for what a node shares with the register instead of copying. */
export function writeRegister(call: Call, id: bigint, bytes: Uint8Array, paidBytes = bytes.length): void {
  const { registers, limits } = call;
  call.gas.pay("write_register_base");
  call.gas.pay("write_register_byte", paidBytes);
  let total = bytes.length + REGISTER_OVERHEAD_BYTES;
  for (const [other, held] of registers) if (other !== id) total += held.length + REGISTER_OVERHEAD_BYTES;
  // As on a node, even overwriting a register fails once all of them are taken.
  const full = registers.size >= limits.max_number_registers || total > limits.registers_memory_limit;
  if (full || bytes.length > limits.max_register_size) throw new HostError("MemoryAccessViolation");
  registers.set(id, bytes);
}

/** Memory, or the register that `pointer` names when the length is the largest u64. */
export function readInput(call: Call, length: bigint, pointer: bigint): Uint8Array {
  return length === U64_MAX ? readRegister(call, pointer) : readMemory(call, pointer, length);
}

export function readU128(call: Call, pointer: bigint): bigint {
  const view = new DataView(readMemory(call, pointer, 16n).buffer);
  return view.getBigUint64(0, true) | (view.getBigUint64(8, true) << 64n);
}

export function writeU128(call: Call, pointer: bigint, value: bigint): void {
  const view = new DataView(new ArrayBuffer(16));
  view.setBigUint64(0, value, true);
  view.setBigUint64(8, value >> 64n, true);
  writeMemory(call, pointer, new Uint8Array(view.buffer));
}

export function decodeText(bytes: Uint8Array, error: HostErrorName, decoder = UTF8): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw new HostError(error);
  }
}

export function readAccountId(call: Call, length: bigint, pointer: bigint): string {
  const bytes = readInput(call, length, pointer);
  call.gas.pay("utf8_decoding_base");
  call.gas.pay("utf8_decoding_byte", bytes.length);
  const accountId = decodeText(bytes, "BadUTF8");
  if (!isAccountId(accountId)) throw new HostError("InvalidAccountId");
  return accountId;
}

export const registerFunctions: HostFunctions = {
  read_register(call, id, pointer) {
    call.gas.pay("base");
    writeMemory(call, pointer, readRegister(call, id));
  },
  register_len(call, id) {
    call.gas.pay("base");
    return BigInt(call.registers.get(id)?.length ?? U64_MAX);
  },
  write_register(call, id, length, pointer) {
    call.gas.pay("base");
    writeRegister(call, id, readMemory(call, pointer, length));
  },
};
