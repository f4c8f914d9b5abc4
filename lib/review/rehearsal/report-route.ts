import type { Delivery } from "@/lib/governance/route";
import type { UpgradeMethod } from "@/lib/governance/routes/own-method";
import { revealLine } from "@/lib/near/text";
import type { ActionReceipt } from "@/lib/vm/types";
import { checksumOf, type Played, play } from "./copy";
import { callsAfter } from "./deploys";
import type { RouteReport } from "./model";
import { ownDeploy } from "./play-delivery";

/** No code exports it, so a call of it fails as a panic would. */
const MISSING_METHOD = "a method that fails";

/** The transaction's own status, which is all that most wallets and explorers show. */
export function readsAsSuccess({ outcome }: Played): boolean {
  return outcome.value !== null;
}

/** Plays the transaction again with its migration made to fail, to see what a failure would look like. */
async function tryFailure(played: Played): Promise<RouteReport["migration"]> {
  const deploy = ownDeploy(played);
  const [migration] = deploy ? callsAfter(played, deploy) : [];
  if (!migration) return null;
  const at = migration.receipt.actions.indexOf(migration.action);
  const intercept = (receipt: ActionReceipt): ActionReceipt =>
    receipt.id === migration.receipt.id
      ? { ...receipt, actions: receipt.actions.with(at, { ...migration.action, method: MISSING_METHOD }) }
      : receipt;
  const failed = await play(played.before, played.transaction, { intercept });
  return {
    method: revealLine(migration.action.method),
    failureIsHidden: readsAsSuccess(failed),
    failureLeavesNewCode:
      ownDeploy(failed)?.stayed === true && checksumOf(failed.after) === checksumOf(played.after),
  };
}

export async function reportRoute(
  played: Played,
  { route, name, delay }: Delivery,
  method: UpgradeMethod | null,
): Promise<RouteReport> {
  return { id: route, name, delay: delay?.words ?? null, method, migration: await tryFailure(played) };
}
