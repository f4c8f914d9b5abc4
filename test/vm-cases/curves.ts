import { bls12_381 as bls } from "@noble/curves/bls12-381.js";
import { bn254 } from "@noble/curves/bn254.js";
import { numberToBytesBE, numberToBytesLE } from "@noble/curves/utils.js";
import { RESULT, register } from "@/test/scripted-contract";

import { filled, HASH, join, output, result, script, under, type VmCase } from "./case";

export function altBn128(): [string, VmCase][] {
  const numbers = (...values: bigint[]): Uint8Array =>
    join(...values.map((value) => numberToBytesLE(value, 32)));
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
    multiexp: multiexp(
      g1(5n),
      numbers(Fr.ORDER - 1n),
      g1(2n),
      numbers(0n),
      g1(0n),
      numbers(4n),
      g1(9n),
      numbers(77n),
    ),
    "scalar too large": multiexp(g1(5n), numbers(Fr.ORDER)),
    "pairing holds": pairing(g1(6n), g2(1n), g1(Fr.ORDER - 2n), g2(3n), g1(0n), g2(1n)),
    "pairing fails": pairing(g1(6n), g2(1n)),
    "empty pairing": pairing(),
    "outside the subgroup": pairing(g1(1n), numbers(x.c0, x.c1, y.c0, y.c1)),
  });
}

export function blsCurve(n: 1 | 2): [string, VmCase][] {
  const size = 48 * n;
  const { Fp, Fp2, Fr } = bls.fields;
  const point = (times: bigint, compressed = false): Uint8Array =>
    (n === 1 ? bls.G1 : bls.G2).Point.BASE.multiply(times).toBytes(compressed);
  const numbers = (...values: bigint[]): Uint8Array =>
    join(...values.map((value) => numberToBytesBE(value, 48)));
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
    "input in a register": script(
      ["write_register", 1, join(0, point(1n))],
      [`bls12381_p${n}_sum`, register(1), 0],
    ),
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
      n === 1
        ? join(outside, bls.G2.Point.BASE.toBytes(false))
        : join(bls.G1.Point.BASE.toBytes(false), outside),
    ]),
  });
}

export function blsPairing(): [string, VmCase][] {
  const pair = (a: bigint, b: bigint): Uint8Array =>
    join(bls.G1.Point.BASE.multiply(a).toBytes(false), bls.G2.Point.BASE.multiply(b).toBytes(false));
  const check = (...parts: (Uint8Array | number)[]): VmCase =>
    result(["bls12381_pairing_check", join(...parts)]);
  return under("bls12381 pairing", {
    holds: check(pair(6n, 1n), pair(bls.fields.Fr.ORDER - 2n, 3n)),
    fails: check(pair(6n, 1n)),
    empty: check(),
    "infinity first": check(0x40, filled(95), pair(1n, 1n).subarray(96)),
    "infinity second": check(pair(1n, 1n).subarray(0, 96), 0x40, filled(191)),
    ragged: check(pair(1n, 1n), 0),
  });
}
