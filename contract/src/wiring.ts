// Whether the contract's module offers the library's own methods: asked by the build, at init and after a deploy.
import { type Fields, getConfig, isConfigured } from "./config";
import { CHANGE_METHODS, VIEW_METHODS } from "./method-names";

const NAMES = CHANGE_METHODS.concat(VIEW_METHODS);
const ADD_EXPORT = 'Add: export * from "near-airlock/contract/methods".';

declare const env: { check_exports?(exports: Fields): void } | undefined;

let own: Fields | undefined;

export function hides(name: string): string {
  return `The contract's own ${name} hides the library's. Rename it.`;
}

export function findWiringFault(exports: Fields): string | null {
  const name = NAMES.find((method) => !own || exports[method] !== own[method]);
  if (!name) return null;
  return own && exports[name] ? hides(name) : `The contract does not export ${name}. ${ADD_EXPORT}`;
}

/** What a method can tell, which does not see its module's exports. */
export function guessWiringFault(): string | null {
  const { prototype } = getConfig().contractClass;
  const hidden = NAMES.find((name) => name in prototype);
  return hidden ? hides(hidden) : findWiringFault(own ?? {});
}

/** Airlock's build calls this with the module. The SDK's build imports the bundle in Node, which has no `env`. */
export function offerBuildCheck(): void {
  if (typeof env === "undefined") return;
  env.check_exports = (exports) => {
    const fault = isConfigured()
      ? findWiringFault(exports)
      : "The contract never calls updatable() with its class.";
    if (fault) throw fault;
  };
}

export function registerMethods(methods: Fields): void {
  own = methods;
  offerBuildCheck();
}
