import { bls12_381 as bls } from "@noble/curves/bls12-381.js";
import { bn254 } from "@noble/curves/bn254.js";
import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { p256 } from "@noble/curves/nist.js";
import { numberToBytesBE, numberToBytesLE } from "@noble/curves/utils.js";
import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import { concatBytes, fromHex } from "@/lib/near/bytes";
import { RESULT, register, SCRATCH, type Step, scriptedContract } from "./scripted-contract";
import { wat } from "./wat";

/** A call to `main` whose outcome on NEAR's own VM is kept in `lib/vm/near-vm.json`. */
export interface VmCase {
  code: Uint8Array;
  protocol?: number;
  /** Of later protocols, turned on by hand. */
  flags?: Record<string, boolean>;
}

const filled = (length: number, byte = 0): Uint8Array => new Uint8Array(length).fill(byte);
const join = (...parts: (Uint8Array | number)[]): Uint8Array =>
  concatBytes(...parts.map((part) => (typeof part === "number" ? Uint8Array.of(part) : part)));
const script = (...steps: Step[]): VmCase => ({ code: scriptedContract({ main: steps }) });
const result = (...steps: Step[]): VmCase => script(...steps, ["value_return", RESULT]);
const output = (...steps: Step[]): VmCase => script(...steps, ["value_return", register(0)]);
const module = (text: string): VmCase => ({ code: wat(`(module ${text})`) });
const under = (prefix: string, cases: Record<string, VmCase>): [string, VmCase][] =>
  Object.entries(cases).map(([name, each]) => [`${prefix}: ${name}`, each]);

const SEED = filled(32, 7);
const HASH = filled(32, 9);

function signatureCases(name: string, sign: (message: Uint8Array) => Uint8Array, key: Uint8Array): [string, VmCase][] {
  const good = sign(HASH);
  return under(name, {
    good: result([name, good, HASH, key]),
    "another message": result([name, good, filled(32, 8), key]),
    "15 bytes": result([name, sign(filled(15, 1)), filled(15, 1), key]),
    "20 bytes": result([name, sign(filled(20, 1)), filled(20, 1), key]),
    "48 bytes": result([name, sign(filled(48, 1)), filled(48, 1), key]),
    "signature of zeros": result([name, filled(good.length), HASH, key]),
    "signature of ones": result([name, filled(good.length, 255), HASH, key]),
    "key of ones": result([name, good, HASH, filled(key.length, 255)]),
    "short signature": result([name, good.subarray(1), HASH, key]),
    "short key": result([name, good, HASH, key.subarray(1)]),
  });
}

function signatures(): [string, VmCase][] {
  const { publicKey, secretKey } = ml_dsa65.keygen(SEED);
  const signP256 = (hash: Uint8Array, secret = SEED): Uint8Array => p256.sign(hash, secret, { prehash: false });
  const { r, s } = p256.Signature.fromBytes(signP256(HASH));
  const highS = new p256.Signature(r, p256.Point.Fn.ORDER - s).toBytes();
  const compact = (secret: Uint8Array): VmCase =>
    result(["p256_verify", signP256(HASH, secret), HASH, join(5, p256.getPublicKey(secret).subarray(1))]);
  const [identity = HASH, smallOrder = HASH] = ED25519_TORSION_SUBGROUP.map(fromHex);
  return [
    ...signatureCases("ed25519_verify", (message) => ed25519.sign(message, SEED), ed25519.getPublicKey(SEED)),
    ...under("ed25519_verify", {
      "identity as key": result(["ed25519_verify", join(identity, filled(32)), HASH, identity]),
      "good only with the cofactor": result(["ed25519_verify", join(smallOrder, filled(32)), HASH, identity]),
    }),
    ...signatureCases("p256_verify", signP256, p256.getPublicKey(SEED)),
    ...under("p256_verify", {
      "high s": result(["p256_verify", highS, HASH, p256.getPublicKey(SEED)]),
      ...Object.fromEntries([1, 2, 3, 4].map((byte) => [`compact key ${byte}`, compact(filled(32, byte))])),
    }),
    ...signatureCases("ml_dsa_verify", (message) => ml_dsa65.sign(message, secretKey, { extraEntropy: false }), publicKey),
  ];
}

function altBn128(): [string, VmCase][] {
  const numbers = (...values: bigint[]): Uint8Array => join(...values.map((value) => numberToBytesLE(value, 32)));
  const g1 = (times: bigint): Uint8Array => {
    const { x, y } = bn254.G1.Point.BASE.multiplyUnsafe(times).toAffine();
    return numbers(x, y);
  };
  const g2 = (times: bigint): Uint8Array => {
    const { x, y } = bn254.G2.Point.BASE.multiplyUnsafe(times).toAffine();
    return numbers(x.c0, x.c1, y.c0, y.c1);
  };
  const { Fp, Fp2, Fr } = bn254.fields;
  const x = { c0: 1n, c1: 0n };
  const y = Fp2.sqrt(Fp2.add(x, bn254.G2.Point.CURVE().b));
  const sum = (...parts: (Uint8Array | number)[]): VmCase => output(["alt_bn128_g1_sum", join(...parts), 0]);
  const multiexp = (...parts: Uint8Array[]): VmCase => output(["alt_bn128_g1_multiexp", join(...parts), 0]);
  const pairing = (...parts: Uint8Array[]): VmCase => result(["alt_bn128_pairing_check", join(...parts)]);
  return under("alt_bn128", {
    sum: sum(0, g1(5n), 1, g1(2n), 0, g1(0n), 0, g1(3n)),
    "sum to zero": sum(0, g1(5n), 1, g1(5n)),
    "empty sum": sum(),
    "bad sign": sum(2, g1(1n)),
    "off the curve": sum(0, numbers(1n, 3n)),
    "beyond the field": sum(0, numbers(Fp.ORDER, 2n)),
    "ragged input": sum(g1(1n)),
    multiexp: multiexp(g1(5n), numbers(Fr.ORDER - 1n), g1(2n), numbers(0n), g1(0n), numbers(4n), g1(9n), numbers(77n)),
    "scalar too large": multiexp(g1(5n), numbers(Fr.ORDER)),
    "pairing holds": pairing(g1(6n), g2(1n), g1(Fr.ORDER - 2n), g2(3n), g1(0n), g2(1n)),
    "pairing fails": pairing(g1(6n), g2(1n)),
    "empty pairing": pairing(),
    "outside the subgroup": pairing(g1(1n), numbers(x.c0, x.c1, y.c0, y.c1)),
  });
}

function blsCurve(n: 1 | 2): [string, VmCase][] {
  const size = 48 * n;
  const { Fp, Fp2, Fr } = bls.fields;
  const point = (times: bigint, compressed = false): Uint8Array =>
    (n === 1 ? bls.G1 : bls.G2).Point.BASE.multiply(times).toBytes(compressed);
  const numbers = (...values: bigint[]): Uint8Array => join(...values.map((value) => numberToBytesBE(value, 48)));
  const { c0, c1 } = Fp2.sqrt({ c0: 12n, c1: 4n });
  const outside = n === 1 ? numbers(4n, Fp.sqrt(68n)) : numbers(0n, 2n, c1, c0);
  const infinity = join(0x40, filled(2 * size - 1));
  // The register holds a marker, so that a refusal shows as well as its code.
  const run =
    (name: string) =>
    (...parts: (Uint8Array | number)[]): VmCase =>
      output(["write_register", 0, "refused"], [`bls12381_${name}`, join(...parts), 0], ["log_utf8", RESULT]);
  const [sum, multiexp, map, decompress] = [
    run(`p${n}_sum`),
    run(`g${n}_multiexp`),
    run(n === 1 ? "map_fp_to_g1" : "map_fp2_to_g2"),
    run(`p${n}_decompress`),
  ];
  const flags = { bls12381_not_in_group_fix: true };
  const zeroX = join(filled(2 * size - 1), 2);
  return under(`bls12381 curve ${n}`, {
    sum: sum(0, point(5n), 1, point(2n), 0, infinity, 0, point(3n)),
    "sum to zero": sum(0, point(5n), 1, point(5n)),
    "sum outside the subgroup": sum(0, outside, 0, point(1n)),
    "bad sign": sum(2, point(1n)),
    "all zeros": sum(0, filled(2 * size)),
    "x of zero": sum(0, zeroX),
    "x of zero, once fixed": { ...sum(0, zeroX), flags },
    "infinity with a tail": sum(0, infinity.subarray(0, -1), 1),
    "sum of a compressed point": sum(0, point(1n, true), filled(size)),
    "ragged sum": sum(point(1n)),
    "input in a register": script(["write_register", 1, join(0, point(1n))], [`bls12381_p${n}_sum`, register(1), 0]),
    multiexp: multiexp(point(5n), filled(32, 255), infinity, HASH, point(2n), filled(32)),
    "multiexp outside the subgroup": multiexp(outside, HASH),
    "ragged multiexp": multiexp(1),
    map: map(filled(size, 3), filled(size), numbers(...[Fp.ORDER - 1n, 5n].slice(0, n))),
    "map beyond the field": map(filled(size - 48), numbers(Fp.ORDER)),
    "ragged map": map(1),
    decompress: decompress(point(5n, true), point(Fr.ORDER - 5n, true), 0xc0, filled(size - 1)),
    "decompress outside the subgroup": decompress(0xa0, outside.subarray(1, size)),
    "decompress an x of zero": decompress(0x80, filled(size - 1)),
    "decompress an x of zero, once fixed": { ...decompress(0x80, filled(size - 1)), flags },
    "decompress off the curve": decompress(0x80, filled(size - 2), 1),
    "decompress a signed infinity": decompress(0xe0, filled(size - 1)),
    "decompress without the flag": decompress(point(1n).subarray(0, size)),
    "pairing outside the subgroup": result([
      "bls12381_pairing_check",
      n === 1 ? join(outside, bls.G2.Point.BASE.toBytes(false)) : join(bls.G1.Point.BASE.toBytes(false), outside),
    ]),
  });
}

function blsPairing(): [string, VmCase][] {
  const pair = (a: bigint, b: bigint): Uint8Array =>
    join(bls.G1.Point.BASE.multiply(a).toBytes(false), bls.G2.Point.BASE.multiply(b).toBytes(false));
  const check = (...parts: (Uint8Array | number)[]): VmCase => result(["bls12381_pairing_check", join(...parts)]);
  return under("bls12381 pairing", {
    holds: check(pair(6n, 1n), pair(bls.fields.Fr.ORDER - 2n, 3n)),
    fails: check(pair(6n, 1n)),
    empty: check(),
    "infinity first": check(0x40, filled(95), pair(1n, 1n).subarray(96)),
    "infinity second": check(pair(1n, 1n).subarray(0, 96), 0x40, filled(191)),
    ragged: check(pair(1n, 1n), 0),
  });
}

function promises(): [string, VmCase][] {
  const batch = (to: string, name: string, ...args: (string | Uint8Array | number | { amount: bigint })[]): VmCase =>
    script(["promise_batch_create", to], [`promise_batch_action_${name}`, 0, ...args]);
  const transfer = (to: string): VmCase => batch(to, "transfer", { amount: 1n });
  const universal = `0u${"a".repeat(51)}0`;
  return under("promise", {
    publish: batch("contract.near", "deploy_global_contract", filled(500)),
    "publish by account": batch("other.near", "deploy_global_contract_by_account_id", filled(500)),
    "use by hash": batch("contract.near", "use_global_contract", HASH),
    "use by a short hash": batch("contract.near", "use_global_contract", filled(31)),
    "use by account": batch("other.near", "use_global_contract_by_account_id", "code.near"),
    "use by a bad account": batch("other.near", "use_global_contract_by_account_id", "Code"),
    "add an ML-DSA key": batch("contract.near", "add_key_with_full_access", join(2, filled(1952, 1)), 0),
    "transfer to a key": transfer("ab".repeat(32)),
    "transfer to an Ethereum address": transfer(`0x${"ab".repeat(20)}`),
    "transfer to a deterministic account": transfer(`0s${"ab".repeat(20)}`),
    "transfer to a universal account": transfer(universal),
    "transfer to a universal account in 87": { ...transfer(universal), protocol: 87 },
  });
}

function modules(): [string, VmCase][] {
  const locals = module(`(func (export "main") (local ${"i32 ".repeat(99)}))`);
  const missing = module('(func (export "other"))');
  const flags = { fix_contract_loading_cost: true };
  return under("module", {
    "many locals": locals,
    "many locals in 86": { ...locals, protocol: 86 },
    "many locals, charged first": { ...locals, flags },
    "no such method": missing,
    "no such method, charged first": { ...missing, flags },
    "unknown import": module('(import "env" "strlen" (func)) (func (export "main"))'),
    "mistyped import": module('(import "env" "p256_verify" (func)) (func (export "main"))'),
  });
}

export function vmCases(): Map<string, VmCase> {
  const sha3 = (bits: number): VmCase => output([`sha3_${bits}`, filled(200, 0xa3), 0]);
  const stake = (...step: [string, ...string[]]): VmCase => script([...step, SCRATCH.pointer], ["value_return", SCRATCH.bytes]);
  return new Map([
    ...under("sha3", { 256: sha3(256), 384: sha3(384), 512: sha3(512), "in 86": { ...sha3(256), protocol: 86 } }),
    ...under("epoch", {
      height: result(["epoch_height"]),
      stake: stake("validator_stake", "a.near"),
      "no stake": stake("validator_stake", "c.near"),
      "total stake": stake("validator_total_stake"),
    }),
    ...signatures(),
    ...altBn128(),
    ...blsCurve(1),
    ...blsCurve(2),
    ...blsPairing(),
    ...promises(),
    ...modules(),
  ]);
}
