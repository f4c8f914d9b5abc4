import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { describe, expect, it } from "vitest";
import { fromHex, toHex, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { RESULT, register, SCRATCH, scriptedContract } from "@/test/scripted-contract";
import { wat } from "@/test/wat";
import { standaloneRuntime } from "./standalone";
import { runView } from "./view";

function view(code, { method = "main", ...request } = {}) {
  const runtime = standaloneRuntime(code);
  return runView(runtime, { accountId: runtime.accountId, method, ...request });
}

const script = (...steps) => view(scriptedContract({ main: steps }));
const returned = (...steps) => toHex(script(...steps, ["value_return", register(0)]).value);
const result = (...steps) =>
  new DataView(script(...steps, ["value_return", RESULT]).value.buffer).getBigUint64(0, true);

describe("gas that nearcore's own tests record", () => {
  const { contract_loading_bytes } = DEFAULT_RUNTIME_CONFIG.wasm_config.ext_costs;
  const panic = '(import "env" "panic" (func $f))';
  const unknown = '(import "env" "no-such-fn" (func $f))';

  // nearcore's assembler adds a section of names, so its modules are longer than ours.
  it.each([
    ["an empty method", '(func (export "main"))', 34, 79_064_041n],
    ["a panic", `${panic} (func (export "main") (call $f))`, 68, 381_690_938n],
    ["an exported import", `${panic} (export "main" (func $f))`, 56, 361_214_594n],
    ["an import that does not link", `${unknown} (export "main" (func $f))`, 57, 97_535_778n],
  ])("%s", (_name, fields, theirBytes, gas) => {
    const code = wat(`(module ${fields})`);
    expect(view(code).gasBurnt + BigInt((theirBytes - code.length) * contract_loading_bytes)).toBe(gas);
  });

  it("is nothing for a missing method or code that cannot be prepared", () => {
    expect(view(wat("(module)"))).toMatchObject({ gasBurnt: 0n, failure: { kind: "noMethod" } });
    expect(view(utf8Encode("garbage"))).toMatchObject({ gasBurnt: 0n, failure: { kind: "invalidCode" } });
  });

  it("is all of it for an endless loop", () => {
    const endless = view(scriptedContract({ main: ["(loop (br 0))"] }), { gasLimit: 10n ** 10n });
    expect(endless).toMatchObject({ gasBurnt: 10n ** 10n, failure: { kind: "gas" } });
  });
});

describe("host functions", () => {
  it.each([
    ["sha256", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
    ["keccak256", "4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45"],
    ["keccak512", "18587dc2ea106b9a1563e32b3312421ca164c7f1f07bc922a9c83d77cea3a1e5"],
    ["ripemd160", "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc"],
  ])("%s gives the published digest of abc", (name, digest) => {
    expect(returned([name, "abc", 0]).slice(0, 64)).toBe(digest);
  });

  it("verifies ed25519 signatures", () => {
    const { secretKey, publicKey } = ed25519.keygen();
    const signature = ed25519.sign(utf8Encode("hello"), secretKey);
    expect(result(["ed25519_verify", signature, "hello", publicKey])).toBe(1n);
    expect(result(["ed25519_verify", signature, "hellO", publicKey])).toBe(0n);
    expect(result(["ed25519_verify", signature, "hello", new Uint8Array(32).fill(255)])).toBe(0n);
    expect(script(["ed25519_verify", "short", "hello", publicKey]).failure.message).toMatch(
      /signature length/,
    );
  });

  it("recovers a secp256k1 key", () => {
    const secretKey = secp256k1.utils.randomSecretKey();
    const hash = new Uint8Array(32).fill(7);
    const signed = secp256k1.sign(hash, secretKey, { prehash: false, format: "recovered" });
    const key = secp256k1.getPublicKey(secretKey, false).subarray(1);
    expect(returned(["ecrecover", hash, signed.subarray(1), signed[0], 1, 0])).toBe(toHex(key));
    expect(result(["ecrecover", hash, new Uint8Array(64), 0, 0, 0])).toBe(0n);
  });

  it("reads a register in place of memory, under any id", () => {
    const last = 2n ** 64n - 2n;
    expect(returned(["write_register", last, "abc"], ["ripemd160", -1, last, 0])).toBe(
      returned(["ripemd160", "abc", 0]),
    );
    expect(result(["register_len", 5])).toBe(2n ** 64n - 1n);
  });

  it("logs text of either width, to a length or to a NUL", () => {
    const utf16 = fromHex("e9003dd800de0000");
    expect(script(["log_utf8", "é"], ["log_utf16", utf16.subarray(0, 6)]).logs).toEqual(["é", "é😀"]);
    const terminated = script(["write_register", 0, "ab\0c"], ["read_register", 0, 8], ["log_utf8", -1, 8]);
    expect(terminated.logs).toEqual(["ab"]);
  });

  it("tells a contract about itself", () => {
    expect(utf8Decode(fromHex(returned(["current_account_id", 0])))).toBe("contract.near");
    const balance = script(["account_balance", SCRATCH.pointer], ["value_return", SCRATCH.bytes]).value;
    expect(BigInt(`0x${toHex(balance.reverse())}`)).toBe(10n ** 27n);
  });

  it.each([
    ["an unset register", [["read_register", 3, 0]], "HostError(InvalidRegisterId { register_id: 3 })"],
    ["memory out of bounds", [["sha256", 2, 2 ** 26 - 1, 0]], "HostError(MemoryAccessViolation)"],
    ["a length that overflows", [["sha256", -2, 0, 0]], "HostError(IntegerOverflow)"],
    ["bad UTF-8", [["log_utf8", Uint8Array.of(255)]], "HostError(BadUTF8)"],
    ["101 logs", Array(101).fill(["log_utf8", "x"]), "HostError(NumberOfLogsExceeded { limit: 100 })"],
    [
      "long logs",
      Array(2).fill(["log_utf8", 9000, 0]),
      "HostError(TotalLogLengthExceeded { length: 18000, limit: 16384 })",
    ],
    [
      "a long key",
      [["storage_read", 2049, 0, 0]],
      "HostError(KeyLengthExceeded { length: 2049, limit: 2048 })",
    ],
    [
      "101 registers",
      Array.from({ length: 101 }, (_, id) => ["input", id]),
      "HostError(MemoryAccessViolation)",
    ],
    [
      "a panic",
      [["panic_utf8", 'a "b"\n\u001b']],
      'HostError(GuestPanic { panic_msg: "a \\"b\\"\\n\\u{1b}" })',
    ],
    ["a trap", ["unreachable"], "WasmTrap(Unreachable)"],
  ])("fails on %s in a node's words", (_name, steps, debug) => {
    expect(script(...steps).failure.debug).toBe(debug);
  });

  it.each([
    ["storage_write", "k", "v", 0],
    ["storage_remove", "k", 0],
    ["predecessor_account_id", 0],
    ["signer_account_id", 0],
    ["prepaid_gas"],
    ["promise_batch_create", "bob.near"],
  ])("refuses %s in a view", (...step) => {
    expect(script(step).failure).toMatchObject({
      kind: "prohibitedInView",
      message: `${step[0]} is not allowed in view calls`,
    });
  });

  it("links a function that it lacks, and names it only when it is called", () => {
    const code = scriptedContract({ main: [], lacking: [["universal_state_init_to_account_id", "", 0]] });
    expect(view(code).ok).toBe(true);
    expect(view(code, { method: "lacking" }).failure).toMatchObject({
      kind: "unsupported",
      message: expect.stringContaining("universal_state_init_to_account_id"),
    });
  });
});
