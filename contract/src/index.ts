// The entry `near-airlock/contract`: what a contract's author calls.
export { type UpdatableHooks, updatable } from "./config";
export { initializePolicy, type PolicyInput } from "./policy";
export type { Policy } from "./records";
export { assertPrivate } from "./roles";
