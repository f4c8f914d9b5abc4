import { field } from "./field";
import protocol86 from "./runtime-config-86.json" with { type: "json" };

/** The `runtime_config` of `EXPERIMENTAL_protocol_config`: every fee and limit of the protocol. */
export type RuntimeConfig = typeof protocol86;
export type Limits = RuntimeConfig["wasm_config"]["limit_config"];

/** Protocol 86's parameters, as nearcore publishes them. They fill whatever a node leaves out. */
export const DEFAULT_RUNTIME_CONFIG: RuntimeConfig = protocol86;

/** Limits of later protocols. Without a node that names them, they do not apply. */
const NEWER_LIMITS = ["min_contract_size_per_local", "max_globals_per_contract"];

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

/** What a node reports, with the default wherever a value is missing or of another type. */
export function withDefaults(reported: unknown): RuntimeConfig {
  const config = fill(protocol86, reported) as RuntimeConfig;
  for (const name of NEWER_LIMITS) {
    const limit = field(reported, "wasm_config", "limit_config", name);
    if (isWhole(limit)) Object.assign(config.wasm_config.limit_config, { [name]: Number(limit) });
  }
  return config;
}
