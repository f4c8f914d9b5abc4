import { type Config, type Fields, setConfig, type UpdatableHooks } from "./config";
import { DEPLOYED_METHOD } from "./method-names";
import { hides, offerBuildCheck } from "./wiring";

const HOOKS = ["isAuthorizedToProposeUpdate", "isAuthorizedToAcceptUpdate", "checkState"];
const UNCHECKED = "uncheckedFields";

function mistakeIn(name: string, value: unknown): string | null {
  if (name === UNCHECKED) {
    const isList = Array.isArray(value) && value.every((field) => typeof field === "string");
    return isList || value === undefined ? null : `${name} must be a list of field names.`;
  }
  if (!HOOKS.includes(name))
    return `There is no hook "${name}". It takes ${HOOKS.join(", ")} and ${UNCHECKED}.`;
  const isPlain = Object.prototype.toString.call(value) === "[object Function]";
  return isPlain || value === undefined ? null : `${name} must be a function that is not async.`;
}

function findMistake({ contractClass, hooks }: Config): string | null {
  if (!contractClass?._create) return "Give it the class that has @NearBindgen.";
  // Any other hidden method is noticed by this one. This one would not run.
  if (DEPLOYED_METHOD in contractClass.prototype) return hides(DEPLOYED_METHOD);
  if (typeof hooks !== "object" || Array.isArray(hooks)) return "Give it the hooks as an object.";
  const mistakes = [...HOOKS, ...Object.keys(hooks)].map((name) => mistakeIn(name, (hooks as Fields)[name]));
  return mistakes.find(Boolean) ?? null;
}

/**
 * Puts a `@NearBindgen` class under governance. Call it once, at the top level of the contract's module.
 * A mistake throws there, which fails the build, or else every call and so the deploy.
 */
export function updatable<Contract>(
  contractClass: new () => Contract,
  hooks: UpdatableHooks<Contract> = {},
): void {
  const config = { contractClass, hooks } as unknown as Config;
  const mistake = findMistake(config);
  if (mistake) throw new Error(`updatable(): ${mistake}`);
  setConfig(config);
  offerBuildCheck();
}
