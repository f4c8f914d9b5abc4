/**
 * The bindings that near-sdk-js's builder puts in the global `env`. The library calls them directly because the
 * SDK's wrappers hide a failed promise's status, and so that it never brings a second copy of the SDK.
 */
interface Host {
  input(register: number): void;
  read_register(register: number): Uint8Array;
  register_len(register: number): bigint;
  value_return(value: Uint8Array): void;
  log(text: string): void;
  panic(text: string): never;
  current_account_id(register: number): void;
  predecessor_account_id(register: number): void;
  signer_account_id(register: number): void;
  signer_account_pk(register: number): void;
  block_timestamp(): bigint;
  attached_deposit(): bigint;
  prepaid_gas(): bigint;
  account_balance(): bigint;
  account_locked_balance(): bigint;
  storage_usage(): bigint;
  storage_read(key: Uint8Array, register: number): bigint;
  storage_write(key: Uint8Array, value: Uint8Array, register: number): bigint;
  storage_remove(key: Uint8Array, register: number): bigint;
  sha256(value: Uint8Array, register: number): void;
  promise_batch_create(accountId: string): bigint;
  promise_batch_then(promise: bigint, accountId: string): bigint;
  promise_batch_action_deploy_contract(promise: bigint, code: Uint8Array): void;
  promise_batch_action_function_call(
    promise: bigint,
    method: string,
    args: Uint8Array,
    deposit: number,
    gas: bigint,
  ): void;
  promise_batch_action_function_call_weight(
    promise: bigint,
    method: string,
    latin1Args: string,
    deposit: number,
    gas: bigint,
    weight: number,
  ): void;
  promise_results_count(): bigint;
  promise_result(index: number, register: number): bigint;
  promise_return(promise: bigint): void;
  utf8_string_to_uint8array(text: string): Uint8Array;
  uint8array_to_utf8_string(bytes: Uint8Array): string;
  /** Only Airlock's own build provides this. `start` is just after a JSON string's opening quote. */
  decode_json_base64?(input: Uint8Array, start: number): DecodedString;
}

/** The bytes, or null if the string is not base64; and the index of its closing quote, or -1. */
export type DecodedString = [bytes: Uint8Array | null, end: number];

declare const env: Host;

/** A function, because the SDK's build imports the bundle in Node, where there is no `env`. */
export function host(): Host {
  return env;
}

export function encodeText(text: string): Uint8Array {
  return env.utf8_string_to_uint8array(text);
}

export function decodeText(bytes: Uint8Array): string {
  return env.uint8array_to_utf8_string(bytes);
}

export function inputBytes(): Uint8Array {
  env.input(0);
  return env.read_register(0);
}

export function reply(json: string): void {
  env.value_return(encodeText(json));
}

export function caller(): string {
  env.predecessor_account_id(0);
  return decodeText(env.read_register(0));
}

export function ownAccount(): string {
  env.current_account_id(0);
  return decodeText(env.read_register(0));
}

export function signer(): string {
  env.signer_account_id(0);
  return decodeText(env.read_register(0));
}

export function signerKeyHash(): string {
  env.signer_account_pk(0);
  return sha256Hex(env.read_register(0));
}

export function nowNs(): bigint {
  return env.block_timestamp();
}

export function readKey(key: string): Uint8Array | null {
  return env.storage_read(encodeText(key), 0) === 1n ? env.read_register(0) : null;
}

/** Without copying the value into memory. Zero if there is none. */
export function valueSize(key: string): number {
  return env.storage_read(encodeText(key), 0) === 1n ? Number(env.register_len(0)) : 0;
}

export function writeKey(key: string, value: Uint8Array): void {
  env.storage_write(encodeText(key), value, 0);
}

export function removeKey(key: string): void {
  env.storage_remove(encodeText(key), 0);
}

export function sha256Hex(bytes: Uint8Array): string {
  env.sha256(bytes, 0);
  const digest = env.read_register(0);
  const digits = "0123456789abcdef";
  let hex = "";
  for (let i = 0; i < digest.length; i++) {
    const byte = digest[i] as number;
    hex += `${digits[byte >> 4]}${digits[byte & 15]}`;
  }
  return hex;
}
