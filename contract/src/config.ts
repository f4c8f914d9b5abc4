import { fail } from "./fail";
import type { Policy } from "./records";

/**
 * Hooks also run in views, so they must only read, and take the account from their argument. None may be async.
 * Each field of `contract` is loaded when a hook first reads it.
 */
export interface UpdatableHooks<Contract> {
  /** Takes the place of the policy's `maintainers`. Only `true` authorizes. Refuse with `false`, not by throwing. */
  isAuthorizedToProposeUpdate?(accountId: string, contract: Contract, policy: Readonly<Policy>): boolean;
  /** Takes the place of the policy's `owners`. Only `true` authorizes. Refuse with `false`, not by throwing. */
  isAuthorizedToAcceptUpdate?(accountId: string, contract: Contract, policy: Readonly<Policy>): boolean;
  /** Runs in the new code after the init call. Throwing, or returning `false`, rolls the upgrade back. */
  checkState?(contract: Contract): unknown;
  /** Fields that the check for a forgotten migration passes over, such as `"cache"` or `"limits.max"`. */
  uncheckedFields?: readonly string[];
}

export type Fields = Record<string, unknown>;

/** The statics that `@NearBindgen` adds to a class, through which the SDK loads `STATE`. */
interface BoundClass {
  prototype: Fields;
  _create(): Fields;
  _deserialize(bytes: Uint8Array): unknown;
  _reconstruct(contract: Fields, stored: Fields): unknown;
  _requireInit(): boolean;
}

export interface Config {
  contractClass: BoundClass;
  hooks: UpdatableHooks<unknown>;
}

let config: Config | undefined;

export function setConfig(next: Config): void {
  config = next;
}

export function isConfigured(): boolean {
  return config !== undefined;
}

export function getConfig(): Config {
  return config ?? fail("ERR_NOT_CONFIGURED", "The contract must call updatable() with its class.");
}
