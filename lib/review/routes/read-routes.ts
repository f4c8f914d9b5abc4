import { describeAdapter } from "@/lib/governance/adapters";
import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import type { TaskOptions } from "@/lib/review/model";
import { readNetwork } from "@/lib/review/read-network";
import { openCopy } from "@/lib/review/rehearsal/open-copy";
import { findDeploys } from "./find-deploys";
import { canDeploy, type FoundMethods, findUpgradeMethods } from "./find-methods";
import { holderAt, readRoute, routedSubject } from "./routed-subject";

export { readRoute, routedSubject };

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
