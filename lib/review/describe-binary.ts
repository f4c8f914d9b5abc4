import { storageCost } from "@/lib/near/cost";
import { DEFAULT_RUNTIME_CONFIG, type RuntimeConfig } from "@/lib/near/runtime-config";
import { compareWasm } from "@/lib/wasm/compare";
import { inspectWasm } from "@/lib/wasm/inspect";
import { readClaims } from "./metadata";
import type { Binary, Changes } from "./model";

/** It runs the binary's own views, so a page calls it in the worker. */
export async function describeBinary(
  code: Uint8Array,
  config: RuntimeConfig = DEFAULT_RUNTIME_CONFIG,
): Promise<Binary> {
  const inspection = await inspectWasm(code, config.wasm_config.limit_config);
  return { inspection, ...readClaims(code, inspection.valid ? inspection.methods : [], config) };
}

export function compareBinaries(before: Binary, after: Binary, config: RuntimeConfig): Changes {
  const comparison = compareWasm(before.inspection, after.inspection, {
    before: before.abi,
    after: after.abi,
  });
  return { before, after, comparison, storageCostChange: storageCost(comparison.sizeChange, config) };
}

export async function describeChanges(
  before: Uint8Array,
  after: Uint8Array,
  config: RuntimeConfig = DEFAULT_RUNTIME_CONFIG,
): Promise<Changes> {
  return compareBinaries(await describeBinary(before, config), await describeBinary(after, config), config);
}
