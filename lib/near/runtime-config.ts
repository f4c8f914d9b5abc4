import { field } from "./field";
import protocol88 from "./runtime-config-88.json" with { type: "json" };

type Published = typeof protocol88;

/** The limits that only some protocols have. */
const OPTIONAL_LIMITS = ["min_contract_size_per_local", "max_globals_per_contract"] as const;
type OptionalLimit = (typeof OPTIONAL_LIMITS)[number];

export type Limits = Omit<Published["wasm_config"]["limit_config"], OptionalLimit> &
  Partial<Record<OptionalLimit, number>>;
export type WasmConfig = Omit<Published["wasm_config"], "limit_config"> & { limit_config: Limits };
/** The `runtime_config` of `EXPERIMENTAL_protocol_config`: the protocol's fees, limits and feature flags. */
export type RuntimeConfig = Omit<Published, "wasm_config"> & { wasm_config: WasmConfig };

/** The protocols whose rules `lib/vm` has. */
export const OLDEST_PROTOCOL = 86;
export const LATEST_PROTOCOL = 88;

/** The latest protocol's parameters, as nearcore publishes them. */
export const DEFAULT_RUNTIME_CONFIG: RuntimeConfig = protocol88;

export function isKnownProtocol(version: number): boolean {
  return version >= OLDEST_PROTOCOL && version <= LATEST_PROTOCOL;
}

/** The published parameters of a protocol, or of the nearest one that is known. */
export function configOfProtocol(version: number): RuntimeConfig {
  const config = structuredClone(DEFAULT_RUNTIME_CONFIG);
  const { wasm_config: wasm, transaction_costs: costs } = config;
  if (version < 88) {
    wasm.universal_accounts = false;
    wasm.ext_costs.universal_state_init_to_account_id_base = 8_520_000_000;
    wasm.ext_costs.universal_state_init_to_account_id_byte = 21_471_105;
  }
  if (version < 87) {
    costs.burnt_gas_reward = [3, 10];
    wasm.sha3_host_fns = false;
    wasm.ml_dsa_verify_host_fn = false;
    wasm.limit_config.max_state_init_entries = 2 ** 32 - 1;
    delete wasm.limit_config.min_contract_size_per_local;
  }
  if (version < 85) {
    wasm.chain_id_host_fn = false;
    wasm.gas_key_host_fns = false;
    wasm.p256_verify_host_fn = false;
    wasm.yield_with_id_host_fns = false;
    wasm.one_yocto_on_promise = false;
  }
  return config;
}

function isWhole(value: unknown): boolean {
  return typeof value !== "object" && /^\d+$/.test(String(value));
}

function fill(fallback: unknown, reported: unknown): unknown {
  if (Array.isArray(fallback)) return fallback.map((value, at) => fill(value, field(reported, `${at}`)));
  if (typeof fallback === "object" && fallback !== null) {
    return Object.fromEntries(
      Object.entries(fallback).map(([key, value]) => [key, fill(value, field(reported, key))]),
    );
  }
  if (!isWhole(fallback)) return typeof reported === typeof fallback ? reported : fallback;
  if (!isWhole(reported)) return fallback;
  return typeof fallback === "number" ? Number(reported) : String(reported);
}

/**
 * What a node reports, with its protocol's value wherever one is missing or of another type. A node knows
 * nothing of later protocols' flags, so only its version can say that they are off.
 */
export function withDefaults(reported: unknown, version = LATEST_PROTOCOL): RuntimeConfig {
  const config = fill(configOfProtocol(version), reported) as RuntimeConfig;
  for (const name of OPTIONAL_LIMITS) {
    const limit = field(reported, "wasm_config", "limit_config", name);
    if (isWhole(limit)) config.wasm_config.limit_config[name] = Number(limit);
  }
  return config;
}

/** The flags and limits for contracts that a node reports and Airlock does not know, with their values. */
export function unknownSettings(reported: unknown): [name: string, value: unknown][] {
  const { wasm_config: wasm } = DEFAULT_RUNTIME_CONFIG;
  const known = new Set([...Object.keys(wasm), ...Object.keys(wasm.limit_config), ...OPTIONAL_LIMITS]);
  return [field(reported, "wasm_config"), field(reported, "wasm_config", "limit_config")]
    .flatMap((settings) => (typeof settings === "object" && settings ? Object.entries(settings) : []))
    .filter(([name]) => !known.has(name));
}
