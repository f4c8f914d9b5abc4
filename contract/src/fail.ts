import { host } from "./host";

/** Ends the call with a stable code. Unlike a thrown error, it carries no stack and no hook can catch it. */
export function fail(code: `ERR_${string}`, sentence: string): never {
  return host().panic(`${code}: ${sentence}`);
}
