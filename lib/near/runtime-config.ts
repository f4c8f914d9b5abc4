import { field } from "./field";
import protocol86 from "./runtime-config-86.json";

/** The `runtime_config` of `EXPERIMENTAL_protocol_config`: every fee and limit of the protocol. */
export type RuntimeConfig = typeof protocol86;
export type Limits = RuntimeConfig["wasm_config"]["limit_config"];

/** Protocol 86's parameters, as nearcore publishes them. They fill whatever a node leaves out. */
export const DEFAULT_RUNTIME_CONFIG: RuntimeConfig = protocol86;

function fill(fallback: unknown, reported: unknown): unknown {
  if (typeof fallback === "object" && fallback !== null && !Array.isArray(fallback)) {
    return Object.fromEntries(
      Object.entries(fallback).map(([key, value]) => [key, fill(value, field(reported, key))]),
    );
  }
  if (typeof fallback === "number" && /^\d+$/.test(String(reported))) return Number(reported);
  if (typeof fallback === "string" && /^\d+$/.test(fallback))
    return /^\d+$/.test(String(reported)) ? String(reported) : fallback;
  return typeof reported === typeof fallback && Array.isArray(reported) === Array.isArray(fallback)
    ? (reported ?? fallback)
    : fallback;
}

/** What a node reports, with the default wherever a value is missing or of another type. */
export function withDefaults(reported: unknown): RuntimeConfig {
  return fill(protocol86, reported) as RuntimeConfig;
}
