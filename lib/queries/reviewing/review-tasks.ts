import { remember } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Connection } from "@/lib/queries/reading/connection";
import type { Review, ReviewRequest, TaskOptions } from "@/lib/review/model";
import type { UpgradeProof } from "@/lib/review/rehearsal/model";
import { runTask } from "@/lib/worker/client";
import type { CachedCode, TaskEvents } from "@/lib/worker/protocol";
import type { ChainAccess } from "@/lib/worker/tasks";

/** What the page already has of this contract's live and staged code. */
export async function accessFor(
  { reader }: Connection,
  { account, proposal }: GovernedContract,
): Promise<ChainAccess> {
  const wanted = [account.checksum, proposal?.checksum];
  const held = [...reader.codes]
    .filter(([key]) => wanted.some((checksum) => checksum && key.includes(checksum)))
    .map(([key, download]) =>
      download.then(
        (code): CachedCode[] => [[key, code]],
        () => [],
      ),
    );
  return {
    codes: (await Promise.all(held)).flat(),
  };
}

export function keepingCode({ reader }: Connection, options: TaskOptions): TaskOptions & TaskEvents {
  return {
    ...options,
    client: reader.client,
    onCode: ([key, code]) => remember(reader, key, async () => code),
  };
}

export async function reviewInWorker(
  connection: Connection,
  request: ReviewRequest,
  options: TaskOptions,
): Promise<Review> {
  const access = await accessFor(connection, request.contract);
  return runTask("review", { ...access, request }, keepingCode(connection, options));
}

export async function proveInWorker(
  connection: Connection,
  contract: GovernedContract,
  options: TaskOptions = {},
): Promise<UpgradeProof> {
  const access = await accessFor(connection, contract);
  return runTask("prove", { ...access, contract }, keepingCode(connection, options));
}
