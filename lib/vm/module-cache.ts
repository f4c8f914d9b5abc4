import { canLink } from "./host/signatures";
import { prepareContract } from "./meter/prepare";
import type { Preparation } from "./meter/types";
import type { Runtime } from "./types";

export interface LoadedContract {
  size: number;
  preparation: Preparation;
  /** Whether a node has every host function that it imports, with the type that it declares. */
  links: boolean;
}

/** A compiled contract holds some megabytes of machine code. */
const MAX_CACHED = 16;

const cache = new Map<string, LoadedContract>();

/** Preparing takes far longer than a call, so the most recently used contracts are kept by their hash. */
export function loadContract(
  runtime: Runtime,
  accountId: string,
  checksum: string | null,
): LoadedContract | null {
  if (checksum === null) return null;
  const key = checksum + JSON.stringify(runtime.config.wasm_config);
  const contract = cache.get(key) ?? prepare(runtime, accountId);
  if (!contract) return null;
  cache.delete(key);
  cache.set(key, contract);
  for (const oldest of cache.keys()) if (cache.size > MAX_CACHED) cache.delete(oldest);
  return contract;
}

function prepare({ state, config }: Runtime, accountId: string): LoadedContract | null {
  const code = state.code(accountId);
  if (!code) return null;
  const preparation = prepareContract(code, config.wasm_config);
  const links = preparation.ok && preparation.module.imports.every(canLink);
  return { size: code.length, preparation, links };
}
