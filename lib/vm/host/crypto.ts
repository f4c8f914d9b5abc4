import { secp256k1 } from "@noble/curves/secp256k1.js";
import { ripemd160 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { keccak_256, keccak_512, sha3_256, sha3_384, sha3_512 } from "@noble/hashes/sha3.js";
import { HostError } from "../failure";
import type { HostCost } from "../gas-counter";
import type { HostFunctions } from "./call";
import { readInput, writeRegister } from "./memory";

function hasher(
  hash: (bytes: Uint8Array) => Uint8Array,
  base: HostCost,
  perUnit: HostCost,
  units = (length: number): number => length,
): HostFunctions[string] {
  return (call, length, pointer, register) => {
    call.gas.pay(base);
    const bytes = readInput(call, length, pointer);
    call.gas.pay(perUnit, units(bytes.length));
    writeRegister(call, register, hash(bytes));
  };
}

function recoverKey(hash: Uint8Array, compact: Uint8Array, v: number, lowSOnly: boolean): Uint8Array | null {
  try {
    const signature = secp256k1.Signature.fromBytes(compact).addRecoveryBit(v);
    if (lowSOnly && signature.hasHighS()) return null;
    return signature.recoverPublicKey(hash).toBytes(false).subarray(1);
  } catch {
    return null;
  }
}

function recoverError(msg: string): HostError {
  return new HostError("ECRecoverError", { msg });
}

export const cryptoFunctions: HostFunctions = {
  sha256: hasher(sha256, "sha256_base", "sha256_byte"),
  keccak256: hasher(keccak_256, "keccak256_base", "keccak256_byte"),
  keccak512: hasher(keccak_512, "keccak512_base", "keccak512_byte"),
  sha3_256: hasher(sha3_256, "sha3_256_base", "sha3_256_byte"),
  sha3_384: hasher(sha3_384, "sha3_384_base", "sha3_384_byte"),
  sha3_512: hasher(sha3_512, "sha3_512_base", "sha3_512_byte"),
  ripemd160: hasher(ripemd160, "ripemd160_base", "ripemd160_block", (length) => ((length + 8) >> 6) + 1),
  ecrecover(call, hashLength, hashPointer, signatureLength, signaturePointer, v, lowSOnly, register) {
    call.gas.pay("ecrecover_base");
    const signature = readInput(call, signatureLength, signaturePointer);
    if (signature.length !== 64) {
      throw recoverError(`The length of the signature: ${signature.length}, exceeds the limit of 64 bytes`);
    }
    if (v > 3n) throw recoverError(`V recovery byte 0 through 3 are valid but was provided ${v}`);
    const hash = readInput(call, hashLength, hashPointer);
    if (hash.length !== 32)
      throw recoverError(`The length of the hash: ${hash.length}, exceeds the limit of 32 bytes`);
    if (lowSOnly > 1n) throw recoverError(`Malleability flag needs to be 0 or 1, but is instead ${lowSOnly}`);
    const key = recoverKey(hash, signature, Number(v), lowSOnly === 1n);
    if (key) writeRegister(call, register, key);
    return key ? 1n : 0n;
  },
};
