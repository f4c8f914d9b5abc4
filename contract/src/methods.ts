// The entry `near-airlock/contract/methods`. Every export of a contract's module becomes one of its methods, so
// this exports nothing else.
import * as methods from "./own-methods";
import { registerMethods } from "./wiring";

export * from "./own-methods";

registerMethods(methods);
