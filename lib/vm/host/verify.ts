import { ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { bytesEqual, concatBytes } from "@/lib/near/bytes";
import { HostError, type HostErrorName } from "../failure";
import type { HostFunctions } from "./call";
import { library } from "./libraries";
import { readInput } from "./memory";

interface Scheme {
  name: "ed25519_verify" | "p256_verify" | "ml_dsa_verify";
  bytes: { signature: number; "public key": number };
  error: HostErrorName;
  wrongLength?(part: string, expected: number, length: number): string;
  /** One that is not is refused before the message is paid for. */
  isSignature?(signature: Uint8Array): boolean;
  verify(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean;
}

function verifier({ name, bytes, error, wrongLength, isSignature, verify }: Scheme): HostFunctions {
  function sized(part: keyof Scheme["bytes"], value: Uint8Array): Uint8Array {
    if (value.length === bytes[part]) return value;
    throw new HostError(error, {
      msg: wrongLength?.(part, bytes[part], value.length) ?? `invalid ${part} length`,
    });
  }
  return {
    [name](
      call,
      signatureLength: bigint,
      signaturePointer: bigint,
      length: bigint,
      pointer: bigint,
      keyLength: bigint,
      keyPointer: bigint,
    ) {
      call.gas.pay(`${name}_base`);
      const signature = sized("signature", readInput(call, signatureLength, signaturePointer));
      if (isSignature?.(signature) === false) return 0n;
      const message = readInput(call, length, pointer);
      call.gas.pay(`${name}_byte`, message.length);
      return verify(signature, message, sized("public key", readInput(call, keyLength, keyPointer)))
        ? 1n
        : 0n;
    },
  } satisfies HostFunctions;
}

/** Without the cofactor, as a node checks it. The library's `verify` takes some signatures that a node refuses. */
function verifyEd25519(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean {
  const { Point } = ed25519;
  const r = signature.subarray(0, 32);
  try {
    const k = Point.Fn.create(bytesToNumberLE(sha512(concatBytes(r, key, message))));
    const left = Point.BASE.multiplyUnsafe(bytesToNumberLE(signature.subarray(32)));
    return bytesEqual(left.subtract(Point.fromBytes(key, true).multiplyUnsafe(k)).toBytes(), r);
  } catch {
    return false;
  }
}

export const verifyFunctions: HostFunctions = {
  ...verifier({
    name: "ed25519_verify",
    bytes: { signature: 64, "public key": 32 },
    error: "Ed25519VerifyInvalidInput",
    isSignature: (signature) => (signature[63] ?? 0) < 32,
    verify: verifyEd25519,
  }),
  ...verifier({
    name: "p256_verify",
    bytes: { signature: 64, "public key": 33 },
    error: "P256VerifyInvalidInput",
    isSignature: (signature) => library("p256_verify").isSignature(signature),
    verify: (...args) => library("p256_verify").verify(...args),
  }),
  ...verifier({
    name: "ml_dsa_verify",
    bytes: { signature: 3309, "public key": 1952 },
    error: "MlDsaVerifyInvalidInput",
    wrongLength: (part, expected, length) =>
      `invalid ${part.replace("public ", "")} length: expected the input of ${expected} bytes, but ${length} was given`,
    verify: (...args) => library("ml_dsa_verify").verify(...args),
  }),
};
