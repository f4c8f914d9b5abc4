import { utf8Encode } from "@/lib/near/bytes";
import { priceFee } from "../action-costs";
import { HostError } from "../failure";
import { U64_MAX } from "../gas-counter";
import { type Call, checkLength, type HostFunctions } from "./call";
import { decodeText, peek, readInput, readMemory } from "./memory";

const UTF16 = new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });

function checkLogBudget(call: Call, length: number | bigint): void {
  checkLength(
    BigInt(call.logBytes) + BigInt(length),
    call.limits.max_total_log_length,
    "TotalLogLengthExceeded",
  );
}

/** Text of a given length, or up to a NUL when the length is the largest u64. */
function readTextBytes(call: Call, length: bigint, pointer: bigint, unitBytes: bigint): Uint8Array {
  if (length !== U64_MAX) {
    checkLogBudget(call, length);
    return readMemory(call, pointer, length);
  }
  let found = 0n;
  while (readMemory(call, pointer + found, unitBytes).some((byte) => byte !== 0)) {
    found += unitBytes;
    checkLogBudget(call, found);
  }
  return peek(call, pointer, found);
}

function readUtf8(call: Call, length: bigint, pointer: bigint): string {
  call.gas.pay("utf8_decoding_base");
  const bytes = readTextBytes(call, length, pointer, 1n);
  call.gas.pay("utf8_decoding_byte", bytes.length);
  return decodeText(bytes, "BadUTF8");
}

function readUtf16(call: Call, length: bigint, pointer: bigint): string {
  call.gas.pay("utf16_decoding_base");
  const bytes = readTextBytes(call, length, pointer, 2n);
  call.gas.pay("utf16_decoding_byte", bytes.length);
  return decodeText(bytes, "BadUTF16", UTF16);
}

function log(call: Call, read: () => string, freePrefix = ""): string {
  call.gas.pay("base");
  const limit = call.limits.max_number_logs;
  if (call.logs.length >= limit) throw new HostError("NumberOfLogsExceeded", { limit });
  const message = read();
  const length = utf8Encode(message).length;
  call.gas.pay("log_base");
  call.gas.pay("log_byte", length);
  checkLogBudget(call, freePrefix.length + length);
  call.logBytes += freePrefix.length + length;
  call.logs.push(freePrefix + message);
  return message;
}

/** AssemblyScript keeps a string's length in the four bytes before it. */
function readPrefixedUtf16(call: Call, pointer: bigint): string {
  if (pointer < 4n) throw new HostError("BadUTF16");
  const length = new DataView(readMemory(call, pointer - 4n, 4n).buffer).getUint32(0, true);
  return readUtf16(call, BigInt(length), pointer);
}

export const outputFunctions: HostFunctions = {
  value_return(call, length, pointer) {
    call.gas.pay("base");
    const value = readInput(call, length, pointer);
    checkLength(value.length, call.limits.max_length_returned_data, "ReturnedValueLengthExceeded");
    const perByte = call.runtime.config.transaction_costs.data_receipt_creation_config.cost_per_byte;
    for (const receiverId of call.context?.valueReceivers ?? []) {
      const fee = priceFee(perByte, receiverId === call.accountId, value.length);
      call.gas.spend(fee.send + fee.execution);
    }
    call.returned = value;
  },
  log_utf8(call, length, pointer) {
    log(call, () => readUtf8(call, length, pointer));
  },
  log_utf16(call, length, pointer) {
    log(call, () => readUtf16(call, length, pointer));
  },
  panic(call) {
    call.gas.pay("base");
    throw new HostError("GuestPanic", { panic_msg: "explicit guest panic" });
  },
  panic_utf8(call, length, pointer) {
    call.gas.pay("base");
    throw new HostError("GuestPanic", { panic_msg: readUtf8(call, length, pointer) });
  },
  abort(call, message, file, line, column) {
    const read = (): string =>
      `${readPrefixedUtf16(call, message)}, filename: "${readPrefixedUtf16(call, file)}" line: ${line} col: ${column}`;
    throw new HostError("GuestPanic", { panic_msg: log(call, read, "ABORT: ") });
  },
  gas(call, opcodes) {
    call.gas.spend(opcodes * BigInt(call.runtime.config.wasm_config.regular_op_cost));
  },
};
