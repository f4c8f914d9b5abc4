import type { Fields } from "./config";
import { fail } from "./fail";
import { encodeText, inputBytes } from "./host";
import { parseObject } from "./json";

const MAX_TEXT_BYTES = 1024;

export function readArguments(): Fields {
  return parseObject(inputBytes());
}

export function failArgument(name: string, expected: string): never {
  return fail("ERR_INVALID_ARGUMENT", `${name} must be ${expected}.`);
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function isWholeNumber(value: unknown, min: number, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

export function optionalCount(args: Fields, name: string): number | null {
  const value = args[name];
  if (isAbsent(value)) return null;
  return isWholeNumber(value, 0, Number.MAX_SAFE_INTEGER) ? value : failArgument(name, "a whole number");
}

/** Proposing returns `id`, so that name is as good as `proposal_id`. */
export function optionalId(args: Fields): number | null {
  const [id, alias] = [optionalCount(args, "proposal_id"), optionalCount(args, "id")];
  if (id !== null && alias !== null && id !== alias) {
    fail("ERR_WRONG_PROPOSAL", `proposal_id is ${id}, but id is ${alias}. Give one of them.`);
  }
  return id ?? alias;
}

export function optionalText(args: Fields, name: string): string | null {
  const value = args[name];
  if (isAbsent(value)) return null;
  if (typeof value !== "string") failArgument(name, "text");
  if (encodeText(value).length > MAX_TEXT_BYTES) {
    fail("ERR_TOO_LARGE", `${name} may be at most ${MAX_TEXT_BYTES} bytes.`);
  }
  return value;
}

/** The first field that is not `known`, quoted for a message. A misspelt option must not pass for an absent one. */
export function unknownField(fields: Fields, known: string[]): string | null {
  const name = Object.keys(fields).find((key) => !known.includes(key));
  return name === undefined ? null : JSON.stringify(name.slice(0, 40));
}
