import { type Fields, getConfig, loadContract } from "./config";
import { fail } from "./fail";
import { isObject } from "./json";

const MAX_MESSAGE_LENGTH = 500;

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "array" : typeof value;
}

/** An SDK collection, or any other class that the SDK rebuilds from its stored fields. */
function isReconstructed(value: unknown): value is Fields {
  return isObject(value) && "reconstruct" in (value.constructor ?? {});
}

/** Throws unless every field that has a default was loaded, and with a value of the same kind. */
function checkFields(defaults: Fields, loaded: Fields, path: string): void {
  for (const name of Object.keys(defaults)) {
    const expected = defaults[name];
    const actual = loaded[name];
    if (expected === undefined) continue;
    if (actual === undefined) throw new Error(`the stored state has no field "${path}${name}"`);
    if (expected === null || actual === null) continue;
    if (kindOf(actual) !== kindOf(expected)) {
      throw new Error(`"${path}${name}" is stored as ${kindOf(actual)}, not as ${kindOf(expected)}`);
    }
    if (isReconstructed(expected)) checkFields(expected, actual as Fields, `${path}${name}.`);
  }
}

// The SDK loads any JSON without complaint: a missing field becomes undefined, and one that the class lacks is
// dropped at the next write. So a forgotten migration shows only by comparing the two.
function loadChecked(): Fields {
  const { contractClass } = getConfig();
  const stored = contractClass._getState();
  if (!stored) {
    if (contractClass._requireInit()) throw new Error("the contract is not initialized");
    return loadContract(null);
  }
  const contract = loadContract(stored);
  checkFields(contractClass._create(), contract, "");
  const dropped = Object.keys(stored).find((name) => !(name in contract));
  if (dropped !== undefined) throw new Error(`the stored field "${dropped}" would be lost`);
  return contract;
}

/** Fails unless this code can work with the stored state. */
export function checkState(): void {
  try {
    const contract = loadChecked();
    if (getConfig().hooks.checkState?.(contract) === false) throw new Error("checkState returned false");
  } catch (error) {
    const cause = String(error instanceof Error ? error.message : error).slice(0, MAX_MESSAGE_LENGTH);
    fail(
      "ERR_STATE_CHECK_FAILED",
      `The new code cannot use the contract's state: ${cause}. Propose it with a migration as its init call.`,
    );
  }
}
