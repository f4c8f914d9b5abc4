import { HostError } from "../failure";
import type { HostCost } from "../gas-counter";
import type { Call, HostFunctions } from "./call";
import { type Library, library } from "./libraries";
import { readInput, writeRegister } from "./memory";

function split(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: bytes.length / size }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

function readBnItems(
  call: Call,
  name: "g1_multiexp" | "g1_sum" | "pairing_check",
  size: number,
  length: bigint,
  pointer: bigint,
): Uint8Array[] {
  call.gas.pay(`alt_bn128_${name}_base`);
  const bytes = readInput(call, length, pointer);
  if (bytes.length % size !== 0) {
    const msg = `slice of size ${bytes.length} cannot be precisely split into chunks of size ${size}`;
    throw new HostError("AltBn128InvalidInput", { msg });
  }
  call.gas.pay(`alt_bn128_${name}_element`, bytes.length / size);
  return split(bytes, size);
}

function splitBls(bytes: Uint8Array, size: number, name: string): Uint8Array[] {
  if (bytes.length % size === 0) return split(bytes, size);
  const msg = `Incorrect input length for bls12381_${name}: ${bytes.length} is not divisible by ${size}`;
  throw new HostError("BLS12381InvalidInput", { msg });
}

/** Bad points are the contract's to handle: it gets the code 1, and goes on. */
function blsCode(run: (bls: Library<"bls12381">) => bigint): bigint {
  const bls = library("bls12381");
  try {
    return run(bls);
  } catch (error) {
    if (error instanceof bls.BadEncoding) return 1n;
    throw error;
  }
}

function blsFunction(
  name: string,
  size: number,
  curve: "first" | "second",
  operation: keyof Library<"bls12381">["first"],
): HostFunctions {
  return {
    [`bls12381_${name}`](call, length, pointer, register) {
      call.gas.pay(`bls12381_${name}_base` as HostCost);
      // By the length as it was given, so that no call can afford to name a register.
      call.gas.pay(`bls12381_${name}_element` as HostCost, length / BigInt(size));
      const items = splitBls(readInput(call, length, pointer), size, name.replace(/^g/, "p"));
      const takesZeroX = call.runtime.config.wasm_config.bls12381_not_in_group_fix;
      return blsCode((bls) => {
        writeRegister(call, register, bls[curve][operation](items, takesZeroX));
        return 0n;
      });
    },
  };
}

export const pairingCurveFunctions: HostFunctions = {
  alt_bn128_g1_multiexp(call, length, pointer, register) {
    const items = readBnItems(call, "g1_multiexp", 96, length, pointer);
    writeRegister(call, register, library("alt_bn128").multiexp(items));
  },
  alt_bn128_g1_sum(call, length, pointer, register) {
    const items = readBnItems(call, "g1_sum", 65, length, pointer);
    writeRegister(call, register, library("alt_bn128").sum(items));
  },
  alt_bn128_pairing_check(call, length, pointer) {
    const items = readBnItems(call, "pairing_check", 192, length, pointer);
    return library("alt_bn128").pairingCheck(items) ? 1n : 0n;
  },
  ...blsFunction("p1_sum", 97, "first", "sum"),
  ...blsFunction("p2_sum", 193, "second", "sum"),
  ...blsFunction("g1_multiexp", 128, "first", "multiexp"),
  ...blsFunction("g2_multiexp", 224, "second", "multiexp"),
  ...blsFunction("map_fp_to_g1", 48, "first", "map"),
  ...blsFunction("map_fp2_to_g2", 96, "second", "map"),
  ...blsFunction("p1_decompress", 48, "first", "decompress"),
  ...blsFunction("p2_decompress", 96, "second", "decompress"),
  bls12381_pairing_check(call, length, pointer) {
    call.gas.pay("bls12381_pairing_base");
    const bytes = readInput(call, length, pointer);
    call.gas.pay("bls12381_pairing_element", Math.floor(bytes.length / 288));
    const items = splitBls(bytes, 288, "pairing_check");
    return blsCode((bls) => (bls.pairingCheck(items) ? 0n : 2n));
  },
};
