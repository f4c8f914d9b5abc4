import { storedBytes } from "./app-state/load";
import { host } from "./host";
import type { InitCall, Proposal } from "./records";
import { hookedRoles } from "./roles";
import { stateBytes } from "./storage";

/** The most that a transaction can attach, from protocol 83 on. */
export const MAX_GAS = 1_000_000_000_000_000n;

// The fixed amounts cover records of these sizes, which keeps `accept_gas` still while ordinary votes come in.
const ORDINARY_STATE_BYTES = 4096;
const ORDINARY_APP_STATE_BYTES = 256;
// Up to about this much of the app's state is checked value by value. All of it is parsed.
const CHECKED_APP_STATE_BYTES = 4096;
const CHECK_GAS_PER_BYTE = 12_000_000_000n;
const PARSE_GAS_PER_BYTE = 700_000_000n;

/** What each of an accept's calls pays to parse and write a state swollen by arguments or reasons. */
function largeStateGas(extraBytes = 0): bigint {
  return 500_000_000n * BigInt(Math.max(0, stateBytes() + extraBytes - ORDINARY_STATE_BYTES));
}

export function settleGas(): bigint {
  return 10_000_000_000_000n + largeStateGas();
}

/** What the live code's step before an init call adds. A stock build starts its engine in every call. */
function extraStepGas(): bigint {
  return (host().decode_json_base64 ? 0n : 10_000_000_000_000n) + largeStateGas();
}

/** That step's own allowance, of which the fixed part comes out of the accepting receipt's. */
export function noteFaultsGas(): bigint {
  return 4_000_000_000_000n + extraStepGas();
}

/** The call that closes the proposal: loading the code, starting the engine, and removing the staged copy. */
export function finishGas(size: number): bigint {
  return 15_000_000_000_000n + 17_000_000n * BigInt(size) + largeStateGas();
}

/**
 * The accepting receipt, which reads the staged code and pays for its deploy, and every call that it makes.
 * `extraBytes` is by how much the library's state may yet grow.
 */
export function baseAcceptGas(size: number, initCall: InitCall | null, extraBytes = 0): bigint {
  const ownGas = 15_000_000_000_000n + 88_000_000n * BigInt(size) + largeStateGas();
  const initGas = initCall ? BigInt(initCall.gas) + extraStepGas() : 0n;
  const growthGas = 4n * (largeStateGas(extraBytes) - largeStateGas());
  return ownGas + initGas + finishGas(size) + settleGas() + growthGas;
}

export function withinMaxGas(gas: bigint): bigint {
  return gas < MAX_GAS ? gas : MAX_GAS;
}

function appStateBytes(): number {
  return Math.max(0, storedBytes() - ORDINARY_APP_STATE_BYTES);
}

/** What a call pays once a hook touches the app's state, before the fields that the hook reads. */
export function hookGas(): bigint {
  const { propose, accept } = hookedRoles();
  return propose || accept ? PARSE_GAS_PER_BYTE * BigInt(appStateBytes()) : 0n;
}

/**
 * As the views give it. What the app's state adds allows for the costliest JSON, so an accept does not insist on it:
 * an estimate must never be what stops an upgrade.
 */
export function describeGas({ size, init_call, leaves_governance }: Proposal): object {
  const least = baseAcceptGas(size, init_call);
  const bytes = appStateBytes();
  const checkGas =
    PARSE_GAS_PER_BYTE * BigInt(bytes) +
    CHECK_GAS_PER_BYTE * BigInt(Math.min(bytes, CHECKED_APP_STATE_BYTES));
  const gas = least + (init_call && !leaves_governance ? 2n : 1n) * checkGas + hookGas();
  const { propose, accept } = hookedRoles();
  return {
    accept_gas: String(withinMaxGas(gas)),
    min_accept_gas: String(withinMaxGas(least)),
    accept_gas_omits: [...(propose || accept ? ["hooks"] : []), ...(gas > MAX_GAS ? ["state"] : [])],
  };
}
