import { describeAdapter } from "@/lib/governance/adapters";
import { readCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import { errorText, hasCode } from "@/lib/near/error";
import type { TaskOptions } from "@/lib/review/model";
import { readNetwork } from "@/lib/review/read-network";
import type { Copy } from "@/lib/review/rehearsal/copy";
import { openCopy } from "@/lib/review/rehearsal/open-copy";
import { deploysOn } from "./find-deploys";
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
  let copy: Copy | undefined;
  const upgrades: PendingUpgrade[] = [];
  for (const pending of all) {
    if (pending.checksum !== null || !pending.codeOnChain) {
      upgrades.push(pending);
      continue;
    }
    copy ??= await openCopy(reader, contract, await readNetwork(reader.client, signal), signal);
    try {
      const deploy = (await deploysOn(copy, await route.deliver(holder, pending, null))).deployed.at(-1);
      if (deploy) upgrades.push({ ...pending, accountId: deploy.accountId, checksum: deploy.checksum });
    } catch (error) {
      // One that cannot be rehearsed must neither hide the others nor pass for harmless.
      if (!hasCode(error, "NOT_REHEARSED", "STATE_LIMIT", "NO_SIGNER")) throw error;
      upgrades.push({ ...pending, waitsFor: `It is not known whether it changes code. ${errorText(error)}` });
    }
  }
  return upgrades;
}
