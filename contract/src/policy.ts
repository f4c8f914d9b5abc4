import { isAbsent, isWholeNumber, unknownField } from "./arguments";
import { emit } from "./events";
import { fail } from "./fail";
import { caller } from "./host";
import { isObject } from "./json";
import { assertOwnAccount, rememberSetupKey } from "./private-calls";
import type { Policy } from "./records";
import { hookedRoles } from "./roles";
import { createState } from "./storage";
import { guessWiringFault } from "./wiring";

export const DAY_MS = 86_400_000;
// A longer cooldown is most likely in the wrong unit, and could only be undone by waiting it out.
const MAX_COOLDOWN_MS = 365 * DAY_MS;
const MIN_EXPIRY_MS = 1000;
const MAX_EXPIRY_MS = 3650 * DAY_MS;
const MAX_MEMBERS = 32;

/** A policy as it is given: the fields that have a default may be left out. */
export type PolicyInput = Pick<Policy, "maintainers" | "owners" | "cooldown"> & Partial<Policy>;

export function failPolicy(sentence: string): never {
  return fail("ERR_INVALID_POLICY", sentence);
}

function isAccountId(value: unknown): boolean {
  return (
    typeof value === "string" &&
    isWholeNumber(value.length, 2, 64) &&
    /^[a-z\d]+(?:[-_.][a-z\d]+)*$/.test(value)
  );
}

function parseMembers(name: string, value: unknown, hooked: boolean): string[] {
  const min = hooked ? 0 : 1;
  if (!Array.isArray(value) || !isWholeNumber(value.length, min, MAX_MEMBERS)) {
    failPolicy(`${name} must list ${min} to ${MAX_MEMBERS} accounts.`);
  }
  value.forEach((member, i) => {
    if (!isAccountId(member)) failPolicy(`Entry ${i + 1} of ${name} is not an account id.`);
    if (value.indexOf(member) !== i) failPolicy(`${name} lists ${member} twice.`);
  });
  return value;
}

function parseNumber(name: string, value: unknown, min: number, max: number): number {
  return isWholeNumber(value, min, max)
    ? value
    : failPolicy(`${name} must be a whole number from ${min} to ${max}.`);
}

/** Fills in the defaults. The order of the fields is part of a policy's checksum. */
export function parsePolicy(input: unknown): Policy {
  if (!isObject(input)) failPolicy("policy must be an object with maintainers, owners and cooldown.");
  const hooked = hookedRoles();
  const owners = parseMembers("owners", input.owners, hooked.accept);
  const mostVotes = hooked.accept ? MAX_MEMBERS : owners.length;
  const requireOneYocto = input.require_one_yocto ?? false;
  if (typeof requireOneYocto !== "boolean") failPolicy("require_one_yocto must be true or false.");
  const policy = {
    maintainers: parseMembers("maintainers", input.maintainers, hooked.propose),
    owners,
    cooldown: parseNumber("cooldown, in milliseconds,", input.cooldown, 0, MAX_COOLDOWN_MS),
    threshold: parseNumber("threshold", input.threshold ?? 1, 1, mostVotes),
    rejections_needed: parseNumber("rejections_needed", input.rejections_needed ?? 1, 1, mostVotes),
    expiry: isAbsent(input.expiry)
      ? null
      : parseNumber("expiry, in milliseconds,", input.expiry, MIN_EXPIRY_MS, MAX_EXPIRY_MS),
    require_one_yocto: requireOneYocto,
  };
  const unknown = unknownField(input, Object.keys(policy));
  return unknown ? failPolicy(`A policy has no field ${unknown}.`) : policy;
}

/**
 * Sets the first policy, from the contract's init method or from the migration that adopts the library.
 * Whoever does so owns the contract, so the caller must be the contract itself, or the `factory` that creates it.
 */
export function initializePolicy(input: PolicyInput, options: { factory?: string } = {}): void {
  const by = caller();
  if (by !== options.factory) assertOwnAccount();
  const fault = guessWiringFault();
  if (fault) fail("ERR_LOCKOUT", fault);
  const policy = parsePolicy(input);
  rememberSetupKey();
  createState(policy);
  emit("policy_initialized", { by, policy });
}
