import { failArgument, isAbsent, optionalText, unknownField } from "./arguments";
import { canonicalBase64, decodedLength } from "./base64";
import type { Fields } from "./config";
import { fail } from "./fail";
import { isObject, parseObject, parseObjectWithCode } from "./json";
import { CHANGE_METHODS } from "./method-names";
import type { InitCall } from "./records";

// Another contract could send more, but a receipt may touch only 4 MB of storage: such code might never be freed.
const MAX_CODE_BYTES = 1_572_864;
const MAX_ARGS_BYTES = 8192;
const WASM_HEADER = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const LENGTH_BYTES = 4;

/** What a maintainer sends, checked. */
export interface Upload {
  code: Uint8Array;
  initCall: InitCall | null;
  memo: string | null;
  leavesGovernance: boolean;
}

function refuseUnknown(fields: Fields, known: string[]): void {
  const name = unknownField(fields, known);
  if (name) fail("ERR_INVALID_ARGUMENT", `${name} is not one of ${known.join(", ")}.`);
}

function parseGas(gas: unknown): string {
  const digits = typeof gas === "number" ? String(gas) : gas;
  if (typeof digits !== "string" || !/^[1-9]\d{0,19}$/.test(digits)) {
    fail("ERR_INVALID_GAS", "gas must be a positive whole number, or its digits as a string.");
  }
  return digits;
}

function parseInitArgs(args: unknown): string {
  if (isAbsent(args)) return "";
  const canonical = typeof args === "string" ? canonicalBase64(args) : null;
  if (canonical === null) fail("ERR_INVALID_BASE64", "args must be the call's arguments in base64.");
  if (decodedLength(canonical) > MAX_ARGS_BYTES) {
    fail("ERR_TOO_LARGE", `args may be at most ${MAX_ARGS_BYTES} bytes.`);
  }
  return canonical;
}

function parseInitCall(call: unknown): InitCall | null {
  if (isAbsent(call)) return null;
  if (!isObject(call)) failArgument("init_call", "an object with method, args and gas");
  refuseUnknown(call, ["method", "args", "gas"]);
  const { method } = call;
  if (typeof method !== "string" || !/^[!-~]{1,256}$/.test(method)) {
    failArgument("method", "a method's name: 1 to 256 ASCII characters, without spaces");
  }
  if (CHANGE_METHODS.includes(method)) fail("ERR_RESERVED_METHOD", `An init call may not be ${method}.`);
  return { method, args: parseInitArgs(call.args), gas: parseGas(call.gas) };
}

function hasWasmHeader(bytes: Uint8Array): boolean {
  return WASM_HEADER.every((byte, i) => bytes[i] === byte);
}

function checkUpload(code: Uint8Array, options: Fields, call: unknown): Upload {
  if (code.length === 0) fail("ERR_EMPTY_CODE", "The code is empty.");
  if (!hasWasmHeader(code)) fail("ERR_NOT_WASM", "The code does not start with the WASM header.");
  if (code.length > MAX_CODE_BYTES) fail("ERR_TOO_LARGE", `The code may be at most ${MAX_CODE_BYTES} bytes.`);
  const initCall = parseInitCall(call);
  const leavesGovernance = options.leaves_governance ?? false;
  if (typeof leavesGovernance !== "boolean") failArgument("leaves_governance", "true or false");
  if (leavesGovernance && !initCall) {
    fail("ERR_INIT_CALL_REQUIRED", "Leaving governance needs an init call, to prove that the new code runs.");
  }
  return { code, initCall, memo: optionalText(options, "memo"), leavesGovernance };
}

/** Either method takes the init call in either spelling, since to ignore one would drop a migration. */
export function parseJsonUpload(input: Uint8Array, needsCall: boolean): Upload {
  const { fields, code } = parseObjectWithCode(input);
  const { method, args, gas, init_call } = fields;
  const isFlat = ![method, args, gas].every(isAbsent);
  if (isFlat && !isAbsent(init_call)) {
    fail("ERR_INVALID_ARGUMENT", "Give init_call, or method, args and gas, but not both.");
  }
  return checkUpload(code, fields, init_call ?? (isFlat || needsCall ? { method, args, gas } : null));
}

export function parseRawUpload(input: Uint8Array): Upload {
  // Read as a length, the WASM header is 1.8 GB, so a bare file is never mistaken for options.
  const start =
    input.length < LENGTH_BYTES
      ? Number.POSITIVE_INFINITY
      : LENGTH_BYTES + new DataView(input.buffer, input.byteOffset).getUint32(0, true);
  if (start > input.length) return checkUpload(input, {}, null);
  const options = parseObject(input.subarray(LENGTH_BYTES, start));
  refuseUnknown(options, ["init_call", "memo", "leaves_governance"]);
  return checkUpload(input.subarray(start), options, options.init_call);
}
