import { fail } from "./fail";
import { decodeText, encodeText, host, readKey, valueSize, writeKey } from "./host";
import type { Policy, State } from "./records";

const STORAGE_VERSION = 1;
const YOCTO_PER_BYTE = 10_000_000_000_000_000_000n;

const STATE_KEY = "__airlock:state";
export const CODE_KEY = "__airlock:code";
export const HISTORY_PREFIX = "__airlock:history:";
export const INDEX_PREFIX = "__airlock:index:";

let lastBytes = 0;

/** The size of the state as this call last read or wrote it. */
export function stateBytes(): number {
  return lastBytes;
}

export function isGoverned(): boolean {
  return valueSize(STATE_KEY) > 0;
}

export function createState(policy: Policy): void {
  if (isGoverned()) fail("ERR_ALREADY_INITIALIZED", "The policy is set; only the owners can change it.");
  saveState({
    version: STORAGE_VERSION,
    policy,
    next_id: 0,
    history_length: 0,
    last_deployed_checksum: null,
    proposal: null,
    policy_change: null,
  });
}

export function loadState(): State {
  const bytes = readKey(STATE_KEY);
  if (!bytes) fail("ERR_NOT_INITIALIZED", "This contract has no upgrade policy yet. Call its init method.");
  lastBytes = bytes.length;
  const state: State = JSON.parse(decodeText(bytes));
  if (state.version !== STORAGE_VERSION) {
    fail(
      "ERR_UNSUPPORTED_STORAGE",
      `The upgrade records are at version ${state.version}. Build with a release of the library that reads it.`,
    );
  }
  return state;
}

/** The last write of every method, so it is also where the balance is checked. */
export function saveState(state: State): void {
  const bytes = encodeText(JSON.stringify(state));
  lastBytes = bytes.length;
  writeKey(STATE_KEY, bytes);
  const env = host();
  const shortfall =
    env.storage_usage() * YOCTO_PER_BYTE - env.account_balance() - env.account_locked_balance();
  if (shortfall > 0n) {
    fail("ERR_NOT_ENOUGH_BALANCE", `The contract's account needs ${shortfall} more yoctoNEAR to store this.`);
  }
}
