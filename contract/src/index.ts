// The entry `near-airlock/contract`: what a contract's author calls.
export type { UpdatableHooks } from "./config";
export { initializePolicy, type PolicyInput } from "./policy";
export { assertPrivate } from "./private-calls";
export type { Policy } from "./records";
export { updatable } from "./updatable";
