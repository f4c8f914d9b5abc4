import { describe, expect, it } from "vitest";
import { describeBinary } from "@/lib/review/describe-binary";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { readWasm } from "./intake";

describe.skipIf(!REAL_CONTRACTS)("real contracts", () => {
  it.each([
    ["js-hello-near", "JavaScript", null, undefined],
    ["staking-pool-2020", "Rust", "near-sdk 2.0.0", undefined],
    ["oversize-sweat-coin", "Rust", "near-sdk 3.1.0", undefined],
    ["eth2-client-plugins-0.4.1", "Rust", "near-sdk 5.13.0", 59],
    ["sputnikdao2", "Rust", "near-sdk 5.11.0", 33],
    ["mpc-signer-3.13.0", "Rust", "near-sdk 5.28.0", 76],
  ])("reads %s, its toolchain and its ABI", async (name, language, sdk, abiFunctions) => {
    const { inspection, abi } = await describeBinary(readWasm(await readRealContract(name)).code);
    expect(inspection).toMatchObject({
      problems: [],
      unknownHostFunctions: [],
      toolchain: { language, sdk },
    });
    expect(abi?.functions.length).toBe(abiFunctions);
  });
});
