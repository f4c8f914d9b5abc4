import { fail } from "./fail";
import type { Policy } from "./records";

/** Hooks also run in views, so they must only read, and take the account from their argument. */
export interface UpdatableHooks<Contract> {
  /** Takes the place of the policy's `maintainers`. Only `true` authorizes. */
  isAuthorizedToProposeUpdate?(accountId: string, contract: Contract, policy: Readonly<Policy>): boolean;
  /** Takes the place of the policy's `owners`. Only `true` authorizes. */
  isAuthorizedToAcceptUpdate?(accountId: string, contract: Contract, policy: Readonly<Policy>): boolean;
  /** Runs in the new code after the init call. Throwing, or returning `false`, rolls the upgrade back. */
  checkState?(contract: Contract): unknown;
}

export type Fields = Record<string, unknown>;

/** The statics that `@NearBindgen` adds to a class, through which the SDK loads `STATE`. */
interface BoundClass {
  _create(): Fields;
  _getState(): Fields | null;
  _reconstruct(contract: Fields, stored: Fields): unknown;
  _requireInit(): boolean;
}

interface Config {
  contractClass: BoundClass;
  hooks: UpdatableHooks<unknown>;
}

let config: Config | undefined;

/** Puts a `@NearBindgen` class under governance. Call it once, at the top level of the contract's module. */
export function updatable<Contract>(
  contractClass: new () => Contract,
  hooks: UpdatableHooks<Contract> = {},
): void {
  config = { contractClass: contractClass as unknown as BoundClass, hooks };
}

export function getConfig(): Config {
  return config ?? fail("ERR_NOT_CONFIGURED", "The contract must call updatable() with its class.");
}

/** The contract as one of its own methods would see it. */
export function loadContract(stored: Fields | null = getConfig().contractClass._getState()): Fields {
  const { contractClass } = getConfig();
  const contract = contractClass._create();
  if (stored) contractClass._reconstruct(contract, stored);
  return contract;
}
