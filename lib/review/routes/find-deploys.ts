import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { Delivery } from "@/lib/governance/route";
import type { TaskOptions } from "@/lib/review/model";
import { readNetwork } from "@/lib/review/read-network";
import type { Copy } from "@/lib/review/rehearsal/copy";
import { openCopy } from "@/lib/review/rehearsal/open-copy";
import { playDelivery } from "@/lib/review/rehearsal/play-delivery";
import { sha256Hex } from "@/lib/wasm/checksum";

export interface FoundDeploys {
  /** Of any receipt. */
  failure: string | null;
  /** A deploy whose migration fails is listed too, as one that has not `stayed`. */
  deployed: { accountId: string; checksum: string; size: number; stayed: boolean }[];
}

export async function deploysOn(copy: Copy, delivery: Delivery): Promise<FoundDeploys> {
  const { outcome, deploys } = (await playDelivery(copy, delivery)).last;
  const deployed = deploys.map(async ({ accountId, code, stayed }) => ({
    accountId,
    checksum: await sha256Hex(code),
    size: code.length,
    stayed,
  }));
  return { failure: outcome.failure, deployed: await Promise.all(deployed) };
}

/** Which code each delivery would change, on any account, without a review. All start from `holder`'s block. */
export async function findDeploys(
  reader: Reader,
  holder: GovernedContract,
  deliveries: Delivery[],
  { signal }: TaskOptions = {},
): Promise<FoundDeploys[]> {
  if (deliveries.length === 0) return [];
  const copy = await openCopy(reader, holder, await readNetwork(reader.client, signal), signal);
  const found: FoundDeploys[] = [];
  for (const delivery of deliveries) found.push(await deploysOn(copy, delivery));
  return found;
}
