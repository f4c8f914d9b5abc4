import type { Route } from "./route";
import { aurora } from "./routes/aurora";
import { mpcByHash, mpcByProposal } from "./routes/mpc";
import { multisig } from "./routes/multisig";
import { sputnikDao } from "./routes/sputnik-dao";

/** The routes that a contract holds by itself. The first that recognises its exports speaks to it. */
export const ROUTES: Route[] = [multisig, mpcByHash, mpcByProposal, aurora, sputnikDao];

export function recogniseRoute(methods: string[]): Route | null {
  const exports = (...names: string[]): boolean => names.every((name) => methods.includes(name));
  return ROUTES.find((route) => route.recognises(exports)) ?? null;
}
