import { p256 } from "@noble/curves/nist.js";

const COMPACT = 5;

/** SEC1's compact form, which a node takes too, stands for the point with the smaller y. */
function compressed(key: Uint8Array): Uint8Array {
  if (key[0] !== COMPACT) return key;
  const even = p256.Point.fromBytes(Uint8Array.of(2, ...key.subarray(1)));
  return (even.y < even.negate().y ? even : even.negate()).toBytes(true);
}

/** `hash` is the message's digest. A node refuses one under half the curve's size, and cuts a longer one. */
export function verify(signature: Uint8Array, hash: Uint8Array, key: Uint8Array): boolean {
  if (hash.length < 16) return false;
  try {
    return p256.verify(signature, hash.subarray(0, 32), compressed(key), { prehash: false, lowS: false });
  } catch {
    return false;
  }
}

/** Whether both halves are above zero and below the curve's order. */
export function isSignature(signature: Uint8Array): boolean {
  try {
    p256.Signature.fromBytes(signature);
    return true;
  } catch {
    return false;
  }
}
