import type { PrepareError } from "@/lib/wasm/model";
import type { WasmTrap } from "./meter/types";
import type { CallFailure } from "./types";

type Details = Record<string, string | number | bigint>;

/** Clients match on a node's wording, so these sentences are part of the protocol's interface. */
const HOST_ERRORS = {
  AltBn128InvalidInput: (d) => `AltBn128 invalid input: ${d.msg}`,
  BLS12381InvalidInput: (d) => `BLS12-381 invalid input: ${d.msg}`,
  BadUTF8: () => "String encoding is bad UTF-8 sequence.",
  BadUTF16: () => "String encoding is bad UTF-16 sequence.",
  BalanceExceeded: () => "Exceeded the account balance.",
  CannotAppendActionToJointPromise: () => "Actions can only be appended to non-joint promise.",
  CannotReturnJointPromise: () => "Returning joint promise is currently prohibited.",
  CannotSetRefundToOnJointPromise: () => "Setting refund_to on a joint promise is prohibited.",
  ContractCodeHashMalformed: () => "contract code hash is malformed",
  ContractSizeExceeded: (d) =>
    `The size of a contract code in DeployContract action ${d.size} exceeds the limit ${d.limit}`,
  DataIdMalformed: () => "yield resumption token is malformed",
  Deprecated: (d) => `Attempted to call deprecated host function ${d.method_name}`,
  ECRecoverError: (d) => `ECDSA recover error: ${d.msg}`,
  Ed25519VerifyInvalidInput: (d) => `ED25519 signature verification error: ${d.msg}`,
  EmptyMethodName: () => "Tried to call an empty method name.",
  GasExceeded: () => "Exceeded the prepaid gas.",
  GasLimitExceeded: () => "Exceeded the maximum amount of gas allowed to burn per contract.",
  GuestPanic: (d) => `Smart contract panicked: ${d.panic_msg}`,
  IntegerOverflow: () => "Integer overflow.",
  InvalidAccountId: () => "VM Logic returned an invalid account id",
  InvalidMethodName: () => "VM Logic returned an invalid method name",
  InvalidPromiseIndex: (d) => `${d.promise_idx} does not correspond to existing promises`,
  InvalidPromiseResultIndex: (d) => `Accessed invalid promise result index: ${d.result_idx}`,
  InvalidPublicKey: () => "VM Logic provided an invalid public key",
  InvalidRegisterId: (d) => `Accessed invalid register id: ${d.register_id}`,
  KeyLengthExceeded: (d) => `The length of a storage key ${d.length} exceeds the limit ${d.limit}`,
  MemoryAccessViolation: () => "Accessed memory outside the bounds.",
  MlDsaVerifyInvalidInput: (d) => `ML-DSA-65 signature verification error: ${d.msg}`,
  NumberInputDataDependenciesExceeded: (d) =>
    `The number of input data dependencies ${d.number_of_input_data_dependencies} exceeds the limit ${d.limit}`,
  NumberOfLogsExceeded: (d) => `The number of logs will exceed the limit ${d.limit}`,
  NumberPromisesExceeded: (d) =>
    `The number of promises within a FunctionCall ${d.number_of_promises} exceeds the limit ${d.limit}`,
  P256VerifyInvalidInput: (d) => `P256 signature verification error: ${d.msg}`,
  ProhibitedInView: (d) => `${d.method_name} is not allowed in view calls`,
  RecordedStorageExceeded: (d) =>
    `Size of the recorded trie storage proof has exceeded the allowed limit (${d.limit})`,
  ReturnedValueLengthExceeded: (d) =>
    `The length of a returned value ${d.length} exceeds the limit ${d.limit}`,
  TotalLogLengthExceeded: (d) => `The length of a log message ${d.length} exceeds the limit ${d.limit}`,
  ValueLengthExceeded: (d) => `The length of a storage value ${d.length} exceeds the limit ${d.limit}`,
  YieldPayloadLength: (d) =>
    `Yield resume payload is ${d.length} bytes which exceeds the ${d.limit} byte limit`,
  /** Ours, not nearcore's. */
  Unsupported: (d) => `The host function ${d.method_name} is not implemented in Airlock's VM.`,
} satisfies Record<string, (details: Details) => string>;

export type HostErrorName = keyof typeof HOST_ERRORS;

const KINDS: Partial<Record<HostErrorName, CallFailure["kind"]>> = {
  GuestPanic: "panic",
  GasExceeded: "gas",
  GasLimitExceeded: "gas",
  ProhibitedInView: "prohibitedInView",
  Unsupported: "unsupported",
};

const TRAPS: Record<WasmTrap, string> = {
  Unreachable: "An `unreachable` opcode was executed.",
  IncorrectCallIndirectSignature: "Call indirect incorrect signature trap.",
  IndirectCallToNull: "Indirect call to null.",
  MemoryOutOfBounds: "Memory out of bounds trap.",
  IllegalArithmetic: "An arithmetic exception, e.g. divided by zero.",
  GenericTrap: "Generic trap.",
};

/** Thrown through the contract's frames to end its call. Any other error is not the contract's doing. */
export class HostError extends Error {
  readonly failure: CallFailure;
  readonly details: Details;

  constructor(name: HostErrorName, details: Details = {}) {
    super(HOST_ERRORS[name](details));
    this.details = details;
    this.failure = executionFailure(
      KINDS[name] ?? "other",
      this.message,
      `HostError(${debugText(name, details)})`,
    );
  }
}

export function trapFailure(trap: WasmTrap): CallFailure {
  return executionFailure("other", `WebAssembly trap: ${TRAPS[trap]}`, `WasmTrap(${trap})`);
}

export function linkFailure(msg: string): CallFailure {
  return executionFailure("invalidCode", `Link Error: ${msg}`, debugText("LinkError", { msg }));
}

export function prepareFailure(name: PrepareError): CallFailure {
  return {
    kind: "invalidCode",
    message: `NEAR cannot run this code (${name}).`,
    error: { CompilationError: { PrepareError: name } },
    debug: `CompilationError(PrepareError(${name}))`,
  };
}

export function noCodeFailure(accountId: string): CallFailure {
  return {
    kind: "noCode",
    message: `${accountId} has no contract.`,
    error: { CompilationError: { CodeDoesNotExist: { account_id: accountId } } },
    debug: `CompilationError(CodeDoesNotExist { account_id: AccountId("${accountId}") })`,
  };
}

export function methodFailure(
  name: "MethodEmptyName" | "MethodNotFound" | "MethodInvalidSignature",
  method: string,
): CallFailure {
  return {
    kind: "noMethod",
    message: `The contract has no callable method named "${method}".`,
    error: { MethodResolveError: name },
    debug: `MethodResolveError(${name})`,
  };
}

function executionFailure(kind: CallFailure["kind"], message: string, debug: string): CallFailure {
  return { kind, message, error: { ExecutionError: message }, debug };
}

/** An enum variant as Rust's `{:?}` prints it. */
function debugText(name: string, details: Details): string {
  const fields = Object.entries(details).map(
    ([field, value]) => `${field}: ${typeof value === "string" ? debugString(value) : value}`,
  );
  return fields.length === 0 ? name : `${name} { ${fields.join(", ")} }`;
}

const ESCAPES: Record<string, string> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\0": "\\0",
};

function debugString(text: string): string {
  const escaped = text.replace(
    /["\\\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return `"${escaped}"`;
}
