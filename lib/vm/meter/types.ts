import type { PrepareError, Signature } from "@/lib/wasm/model";

/** nearcore's names for the ways in which a contract's own instructions can fail. */
export type WasmTrap =
  | "Unreachable"
  | "IncorrectCallIndirectSignature"
  | "IndirectCallToNull"
  | "MemoryOutOfBounds"
  | "IllegalArithmetic"
  | "GenericTrap";

/** Why a run ended early. What a host function throws is not one of these: it passes through unchanged. */
export type Stop =
  /** `gasLeft` is negative. */
  | { kind: "outOfGas" }
  /** Past `max_stack_height`, which nearcore reports as the host error MemoryAccessViolation. */
  | { kind: "stackLimit" }
  | { kind: "trap"; trap: WasmTrap };

/** An i64 arrives as a signed bigint, an i32 as a number. */
export type HostFunction = (...args: never[]) => unknown;

/** One call's worth of a contract: fresh memory and globals. */
export interface MeteredInstance {
  /** Growing it replaces `memory.buffer`. After `run` it goes to the next instance: copy what must last. */
  readonly memory: WebAssembly.Memory;
  /**
   * The gas that instructions may still burn; zero until it is set. Set it before `run` and at the end of
   * each host function; read it at the start of each and after `run`.
   */
  readonly gasLeft: { value: bigint };
  /** Runs the start function, if any, and then the method, once. Null when both returned. */
  run(method: string): Stop | null;
}

/** A contract that has been checked, instrumented and compiled: keep it for each code hash. */
export interface MeteredModule {
  /** The host functions that it asks `env` for, with the types that it declares for them. */
  readonly imports: readonly { name: string; signature: Signature }[];
  /** Every exported function, and whether it is callable: it takes and returns nothing. */
  readonly methods: ReadonlyMap<string, boolean>;
  /** Runs none of the contract's code. Gives a `Stop` where a data or element segment does not fit. */
  instantiate(env: Readonly<Record<string, HostFunction>>): MeteredInstance | Stop;
}

export type Preparation = { ok: true; module: MeteredModule } | { ok: false; error: PrepareError };
