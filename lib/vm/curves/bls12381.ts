import type { IField } from "@noble/curves/abstract/modular.js";
import type { WeierstrassPoint as Point, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToNumberBE, bytesToNumberLE, numberToBytesBE } from "@noble/curves/utils.js";
import { concatBytes } from "@/lib/near/bytes";

// The library's own decoder refuses points outside the subgroup, which a node sums and decompresses.

const { G1, G2, fields } = bls12_381;
const NUMBER_BYTES = 48;
const FLAG = { compressed: 0x80, infinity: 0x40, largerY: 0x20, all: 0xe0 };

/** Ends a host function, which then answers with an error code. */
export class BadEncoding extends Error {}

function must(condition: boolean): asserts condition {
  if (!condition) throw new BadEncoding();
}

/** One of the two curves. A coordinate is written as one or two numbers, the more significant first. */
interface Curve<T> {
  Point: WeierstrassPointCons<T>;
  field: IField<T>;
  size: number;
  fromNumbers(numbers: bigint[]): T;
  toNumbers(coordinate: T): bigint[];
  map(numbers: bigint[]): Point<T>;
}

// The library types the input of `mapToCurve` and its result more loosely than they are.
const mapper = <T>(hasher: { mapToCurve: unknown }): ((input: bigint | bigint[]) => Point<T>) =>
  hasher.mapToCurve as (input: bigint | bigint[]) => Point<T>;

const FIRST: Curve<bigint> = {
  Point: G1.Point,
  field: fields.Fp,
  size: NUMBER_BYTES,
  fromNumbers: ([value = 0n]) => value,
  toNumbers: (value) => [value],
  map: ([value = 0n]) => mapper<bigint>(G1)(value),
};

type Pair = { c0: bigint; c1: bigint };

const SECOND: Curve<Pair> = {
  Point: G2.Point,
  field: fields.Fp2,
  size: 2 * NUMBER_BYTES,
  fromNumbers: ([c1 = 0n, c0 = 0n]) => ({ c0, c1 }),
  toNumbers: ({ c0, c1 }) => [c1, c0],
  map: ([c1 = 0n, c0 = 0n]) => mapper<Pair>(G2)([c0, c1]),
};

function readNumbers(bytes: Uint8Array): bigint[] {
  return Array.from({ length: bytes.length / NUMBER_BYTES }, (_, index) => {
    const value = bytesToNumberBE(bytes.subarray(index * NUMBER_BYTES, (index + 1) * NUMBER_BYTES));
    must(value < fields.Fp.ORDER);
    return value;
  });
}

function squareOfY<T>({ field, Point }: Curve<T>, x: T): T {
  return field.add(field.mul(field.sqr(x), x), Point.CURVE().b);
}

function findY<T>(curve: Curve<T>, x: T, larger: boolean): T {
  let y: T;
  try {
    y = curve.field.sqrt(squareOfY(curve, x));
  } catch {
    throw new BadEncoding();
  }
  const isLarger = 2n * (curve.toNumbers(y).find(Boolean) ?? 0n) > fields.Fp.ORDER;
  return isLarger === larger ? y : curve.field.neg(y);
}

/** `takesZeroX` is the config's `bls12381_not_in_group_fix`: without it, a node refuses the points (0, ±2). */
function readPoint<T>(curve: Curve<T>, bytes: Uint8Array, takesZeroX = false): Point<T> {
  const { field, size } = curve;
  const flags = (bytes[0] ?? 0) & FLAG.all;
  const isCompressed = bytes.length === size;
  const body = Uint8Array.of((bytes[0] ?? 0) ^ flags, ...bytes.subarray(1));
  const form = isCompressed ? FLAG.compressed : 0;
  if (flags === (form | FLAG.infinity)) {
    must(body.every((byte) => byte === 0));
    return curve.Point.ZERO;
  }
  must(flags === form || (isCompressed && flags === (form | FLAG.largerY)));
  const x = curve.fromNumbers(readNumbers(body.subarray(0, size)));
  const y = isCompressed
    ? findY(curve, x, flags !== form)
    : curve.fromNumbers(readNumbers(body.subarray(size)));
  must(field.eql(field.sqr(y), squareOfY(curve, x)) && (takesZeroX || !field.is0(x)));
  return curve.Point.fromAffine({ x, y });
}

function readInGroup<T>(curve: Curve<T>, bytes: Uint8Array): Point<T> {
  const point = readPoint(curve, bytes);
  must(point.is0() || point.isTorsionFree());
  return point;
}

function writePoint<T>(curve: Curve<T>, point: Point<T>): Uint8Array {
  if (point.is0()) return Uint8Array.of(FLAG.infinity, ...new Uint8Array(2 * curve.size - 1));
  const { x, y } = point.toAffine();
  return concatBytes(...[x, y].flatMap(curve.toNumbers).map((value) => numberToBytesBE(value, NUMBER_BYTES)));
}

export type Operation = (items: Uint8Array[], takesZeroX: boolean) => Uint8Array;

function operations<T>(curve: Curve<T>): Record<"sum" | "multiexp" | "map" | "decompress", Operation> {
  const writeSum = (points: Point<T>[]): Uint8Array =>
    writePoint(
      curve,
      points.reduce((total, point) => total.add(point), curve.Point.ZERO),
    );
  const writeEach = (points: Point<T>[]): Uint8Array =>
    concatBytes(...points.map((point) => writePoint(curve, point)));
  const signed = (item: Uint8Array, takesZeroX: boolean): Point<T> => {
    must(item[0] === 0 || item[0] === 1);
    const point = readPoint(curve, item.subarray(1), takesZeroX);
    return item[0] ? point.negate() : point;
  };
  const scaled = (item: Uint8Array): Point<T> =>
    readInGroup(curve, item.subarray(0, -32)).multiplyUnsafe(
      bytesToNumberLE(item.subarray(-32)) % fields.Fr.ORDER,
    );
  return {
    sum: (items, takesZeroX) => writeSum(items.map((item) => signed(item, takesZeroX))),
    multiexp: (items) => writeSum(items.map(scaled)),
    map: (items) => writeEach(items.map((item) => curve.map(readNumbers(item)))),
    decompress: (items, takesZeroX) => writeEach(items.map((item) => readPoint(curve, item, takesZeroX))),
  };
}

export const first = operations(FIRST);
export const second = operations(SECOND);

export function pairingCheck(items: Uint8Array[]): boolean {
  const pairs = items
    .map((item) => ({
      g1: readInGroup(FIRST, item.subarray(0, 96)),
      g2: readInGroup(SECOND, item.subarray(96)),
    }))
    .filter(({ g1, g2 }) => !g1.is0() && !g2.is0());
  return pairs.length === 0 || fields.Fp12.eql(bls12_381.pairingBatch(pairs), fields.Fp12.ONE);
}
