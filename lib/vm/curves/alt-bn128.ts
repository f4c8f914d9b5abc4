import { bn254 } from "@noble/curves/bn254.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { concatBytes } from "@/lib/near/bytes";
import { HostError } from "../failure";

// Numbers are 32 bytes, little-endian, and (0, 0) is the point at infinity. Bad input ends the call.

const { G1, G2, fields } = bn254;
type Point1 = typeof G1.Point.BASE;
type Point2 = typeof G2.Point.BASE;

function invalid(what: string, bytes: Uint8Array): HostError {
  const list = Array.from(bytes, (byte) => byte.toString(16).toUpperCase()).join(", ");
  return new HostError("AltBn128InvalidInput", { msg: `invalid ${what}: [${list}]` });
}

function readNumber(bytes: Uint8Array, index: number, what: "fq" | "fr" = "fq"): bigint {
  const own = bytes.subarray(index * 32, index * 32 + 32);
  const value = bytesToNumberLE(own);
  if (value >= (what === "fq" ? fields.Fp : fields.Fr).ORDER) throw invalid(what, own);
  return value;
}

function inGroup<P extends Point1 | Point2>(what: string, bytes: Uint8Array, make: () => P): P {
  try {
    const point = make();
    if (!point.is0()) point.assertValidity();
    return point;
  } catch {
    throw invalid(what, bytes);
  }
}

function readG1(bytes: Uint8Array): Point1 {
  const affine = { x: readNumber(bytes, 0), y: readNumber(bytes, 1) };
  return inGroup("g1", bytes, () => G1.Point.fromAffine(affine));
}

function readG2(bytes: Uint8Array): Point2 {
  const x = { c0: readNumber(bytes, 0), c1: readNumber(bytes, 1) };
  const y = { c0: readNumber(bytes, 2), c1: readNumber(bytes, 3) };
  return inGroup("g2", bytes, () => G2.Point.fromAffine({ x, y }));
}

function writeSum(points: Point1[]): Uint8Array {
  const { x, y } = points.reduce((total, point) => total.add(point), G1.Point.ZERO).toAffine();
  return concatBytes(numberToBytesLE(x, 32), numberToBytesLE(y, 32));
}

export function multiexp(items: Uint8Array[]): Uint8Array {
  return writeSum(
    items.map((item) => readG1(item.subarray(0, 64)).multiplyUnsafe(readNumber(item, 2, "fr"))),
  );
}

export function sum(items: Uint8Array[]): Uint8Array {
  return writeSum(
    items.map((item) => {
      if (item[0] !== 0 && item[0] !== 1) throw invalid("bool", item.subarray(0, 1));
      const point = readG1(item.subarray(1));
      return item[0] ? point.negate() : point;
    }),
  );
}

export function pairingCheck(items: Uint8Array[]): boolean {
  const pairs = items
    .map((item) => ({ g1: readG1(item.subarray(0, 64)), g2: readG2(item.subarray(64)) }))
    .filter(({ g1, g2 }) => !g1.is0() && !g2.is0());
  return pairs.length === 0 || fields.Fp12.eql(bn254.pairingBatch(pairs), fields.Fp12.ONE);
}
