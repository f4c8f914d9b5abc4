import { remember } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { Connection } from "@/lib/queries/reading/connection";
import type { Review, ReviewRequest, TaskOptions } from "@/lib/review/model";
import type { UpgradeProof } from "@/lib/review/rehearsal/model";
import { runTask } from "@/lib/worker/client";
import type { CachedCode, TaskEvents } from "@/lib/worker/protocol";
import type { ChainAccess } from "@/lib/worker/tasks";

/** The end of the last download that was asked for. */
const downloads = new WeakMap<Reader, Promise<unknown>>();

/** What the page already has of this contract's live and staged code. */
async function held({ codes }: Reader, { account, proposal }: GovernedContract): Promise<ChainAccess> {
  const wanted = [account.checksum, proposal?.checksum];
  const found = [...codes]
    .filter(([key]) => wanted.some((checksum) => checksum && key.includes(checksum)))
    .map(([key, download]) =>
      download.then(
        (code): CachedCode[] => [[key, code]],
        () => [],
      ),
    );
  return { codes: (await Promise.all(found)).flat() };
}

export function keepingCode({ reader }: Connection, options: TaskOptions): TaskOptions & TaskEvents {
  return {
    ...options,
    client: reader.client,
    onCode: ([key, code]) => remember(reader, key, async () => code),
  };
}

/** Downloads take turns, so that a page's tasks share one. After a failure, each task meets and reports it itself. */
export async function accessFor(
  connection: Connection,
  contract: GovernedContract,
  signal?: AbortSignal,
): Promise<ChainAccess> {
  const { reader } = connection;
  const download = async (): Promise<void> =>
    runTask("download", { ...(await held(reader, contract)), contract }, keepingCode(connection, { signal }));
  const turn = Promise.resolve(downloads.get(reader))
    .then(download)
    .catch(() => {});
  downloads.set(reader, turn);
  await turn;
  return held(reader, contract);
}

export async function reviewInWorker(
  connection: Connection,
  request: ReviewRequest,
  options: TaskOptions,
): Promise<Review> {
  const access = await accessFor(connection, request.contract, options.signal);
  return runTask("review", { ...access, request }, keepingCode(connection, options));
}

export async function proveInWorker(
  connection: Connection,
  contract: GovernedContract,
  options: TaskOptions = {},
): Promise<UpgradeProof> {
  const access = await accessFor(connection, contract, options.signal);
  return runTask("prove", { ...access, contract }, keepingCode(connection, options));
}
