import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { Holder, PendingUpgrade, Route } from "@/lib/governance/route";
import { recogniseRoute } from "@/lib/governance/routes";
import { AirlockError } from "@/lib/near/error";
import type { Subject } from "@/lib/review/model";
import { listMethods } from "@/lib/wasm/methods";

// Nothing here runs a contract's code, so a page may call it on its own thread.

export function holderAt(
  { client }: Reader,
  { accountId, account }: GovernedContract,
  signal?: AbortSignal,
): Holder {
  return { client, accountId, height: account.blockHeight, options: { blockId: account.blockHash, signal } };
}

/** The route that the contract holds by itself, if it has one. */
export async function readRoute(
  reader: Reader,
  { accountId, account }: GovernedContract,
): Promise<Route | null> {
  return account.checksum ? recogniseRoute(listMethods(await readCode(reader, accountId, account))) : null;
}

/** What to review for a pending upgrade, on the contract `pending.accountId`. `holder` is the one that records it. */
export async function routedSubject(
  reader: Reader,
  holder: GovernedContract,
  pending: PendingUpgrade,
  ownBuild: Uint8Array | null,
): Promise<Extract<Subject, { kind: "routed" }>> {
  const route = await readRoute(reader, holder);
  if (!route) throw new AirlockError("NO_PROPOSAL", `${holder.accountId} no longer holds this upgrade.`);
  const delivery = await route.deliver(holderAt(reader, holder), pending, ownBuild);
  return {
    pending: { holderId: pending.holderId, id: pending.id },
    ownBuild: pending.codeOnChain ? undefined : (ownBuild ?? undefined),
    kind: "routed",
    delivery,
    checksum: pending.checksum,
    code: pending.codeOnChain ? null : ownBuild,
  };
}
