import protocol86 from "./runtime-config-86.json";

/** The `runtime_config` of `EXPERIMENTAL_protocol_config`: every fee and limit of the protocol. */
export type RuntimeConfig = typeof protocol86;
export type Limits = RuntimeConfig["wasm_config"]["limit_config"];

/** Protocol 86's parameters, as nearcore publishes them. They fill whatever a node leaves out. */
export const DEFAULT_RUNTIME_CONFIG: RuntimeConfig = protocol86;
