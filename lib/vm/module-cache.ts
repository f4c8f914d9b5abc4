import type { WasmConfig } from "@/lib/near/runtime-config";
import { isOffered } from "@/lib/wasm/host-functions";
import { hasHostSignature, hostSignature } from "@/lib/wasm/host-signatures";
import type { Signature } from "@/lib/wasm/model";
import { prepareContract } from "./meter/prepare";
import type { MeteredModule, Preparation } from "./meter/types";
import { type AccountRecord, runningCode } from "./state";
import type { Runtime } from "./types";

export interface LoadedContract {
  size: number;
  preparation: Preparation;
  /** Null if the network has every host function that it imports, with the type that it declares. */
  linkError: string | null;
}

/** A compiled contract holds some megabytes of machine code. */
const MAX_CACHED = 16;

const cache = new Map<string, LoadedContract>();
const rulesByConfig = new WeakMap<WasmConfig, number>();
const rulesByText = new Map<string, number>();

/** The same number for configs that prepare a contract alike: the fees of host functions play no part. */
function rulesOf(config: WasmConfig): number {
  const known = rulesByConfig.get(config);
  if (known !== undefined) return known;
  const text = JSON.stringify({ ...config, ext_costs: null });
  const rules = rulesByText.get(text) ?? rulesByText.size;
  rulesByText.set(text, rules);
  rulesByConfig.set(config, rules);
  return rules;
}

/** Preparing takes far longer than a call, so the most recently used contracts are kept by their hash. */
export function loadContract(
  runtime: Runtime,
  accountId: string,
  account: AccountRecord,
): LoadedContract | null {
  const checksum = account.global ? runtime.state.globalCode(account.global)?.checksum : account.checksum;
  if (!checksum) return null;
  const key = `${checksum} ${rulesOf(runtime.config.wasm_config)}`;
  const contract = cache.get(key) ?? prepare(runtime, accountId);
  if (!contract) return null;
  cache.delete(key);
  cache.set(key, contract);
  for (const oldest of cache.keys()) if (cache.size > MAX_CACHED) cache.delete(oldest);
  return contract;
}

function prepare({ state, config: { wasm_config } }: Runtime, accountId: string): LoadedContract | null {
  const code = runningCode(state, accountId)?.code;
  if (!code) return null;
  const preparation = prepareContract(code, wasm_config);
  const linkError = preparation.ok ? findLinkError(preparation.module, wasm_config) : null;
  return { size: code.length, preparation, linkError };
}

function typeText({ params, results }: Signature): string {
  const list = (name: string, types: string[]): string =>
    types.length > 0 ? ` (${name} ${types.join(" ")})` : "";
  return `\`(func${list("param", params)}${list("result", results)})\``;
}

/** In a node's words, which call the contract's own type the expected one. */
function findLinkError({ imports }: MeteredModule, config: WasmConfig): string | null {
  if (!imports.every(({ name }) => isOffered(name, config))) return "unknown or invalid import";
  const mistyped = imports.find((entry) => !hasHostSignature(entry));
  const offered = mistyped && hostSignature(mistyped.name);
  return offered
    ? `types incompatible: expected type ${typeText(mistyped.signature)}, found type ${typeText(offered)}`
    : null;
}
