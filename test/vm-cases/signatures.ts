import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { p256 } from "@noble/curves/nist.js";
import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import { fromHex } from "@/lib/near/bytes";

import { filled, HASH, join, result, SEED, under, type VmCase } from "./case";

function signatureCases(
  name: string,
  sign: (message: Uint8Array) => Uint8Array,
  key: Uint8Array,
): [string, VmCase][] {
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

export function signatures(): [string, VmCase][] {
  const { publicKey, secretKey } = ml_dsa65.keygen(SEED);
  const signP256 = (hash: Uint8Array, secret = SEED): Uint8Array =>
    p256.sign(hash, secret, { prehash: false });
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
    ...signatureCases(
      "ml_dsa_verify",
      (message) => ml_dsa65.sign(message, secretKey, { extraEntropy: false }),
      publicKey,
    ),
  ];
}
