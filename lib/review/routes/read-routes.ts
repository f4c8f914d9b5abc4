import { describeAdapter } from "@/lib/governance/adapters";
import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { Holder, PendingUpgrade, Route } from "@/lib/governance/route";
import { recogniseRoute } from "@/lib/governance/routes";
import { AirlockError } from "@/lib/near/error";
import type { Subject, TaskOptions } from "@/lib/review/model";
import { readNetwork } from "@/lib/review/read-network";
import { openCopy } from "@/lib/review/rehearsal/open-copy";
import { listMethods } from "@/lib/wasm/methods";
import { findDeploys } from "./find-deploys";
import { canDeploy, type FoundMethods, findUpgradeMethods } from "./find-methods";

function holderAt(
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

/** The contract's own upgrade methods, besides those of its interface. It runs the code, so a page uses the worker. */
export async function readUpgradeMethods(
  reader: Reader,
  contract: GovernedContract,
  callerIds: string[] = [],
  { signal }: TaskOptions = {},
): Promise<FoundMethods> {
  const { accountId, account, adapter, roles, policy } = contract;
  if (!account.checksum || !canDeploy(await readCode(reader, accountId, account)))
    return { methods: [], complete: true };
  const copy = await openCopy(reader, contract, await readNetwork(reader.client, signal), signal);
  const { methods } = describeAdapter(adapter);
  const members = [policy?.owners ?? [], policy?.maintainers ?? [], ...roles.map(({ holders }) => holders)];
  return findUpgradeMethods(copy, {
    callerIds: [...callerIds, ...members.flat().slice(0, 20)],
    among: (method) => !methods.includes(method),
  });
}

/** What the contract holds for a vote or a delay. A call counts only if its rehearsal changes code. */
export async function readPendingUpgrades(
  reader: Reader,
  contract: GovernedContract,
  { signal }: TaskOptions = {},
): Promise<PendingUpgrade[]> {
  const route = await readRoute(reader, contract);
  if (!route) return [];
  const holder = holderAt(reader, contract, signal);
  const all = await route.readPending(holder);
  const calls = all.filter(({ checksum, codeOnChain }) => checksum === null && codeOnChain);
  const deliveries = await Promise.all(calls.map((call) => route.deliver(holder, call, null)));
  const found = await findDeploys(reader, contract, deliveries, { signal });
  return all.flatMap((pending) => {
    if (!calls.includes(pending)) return pending;
    const deploy = found[calls.indexOf(pending)]?.deployed.at(-1);
    return deploy ? { ...pending, accountId: deploy.accountId, checksum: deploy.checksum } : [];
  });
}

/** What to review for one of those, on the contract `pending.accountId`. `holder` is the one that records it. */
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
