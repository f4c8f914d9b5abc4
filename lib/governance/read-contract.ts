import { getBlock, viewAccount } from "@/lib/near/read";
import { isContractFault } from "@/lib/near/rpc-error";
import type { Account, ReadOptions } from "@/lib/near/types";
import type { Adapter, Status } from "./adapter";
import { ADAPTERS, getAdapter } from "./adapters";
import { once, readCode } from "./code";
import { withRunningChecksum } from "./global-code";
import type { GovernedContract, Summary } from "./model";
import { type Reader, viewsOf } from "./reader";

export interface ContractReadOptions extends ReadOptions {
  /** Whose permissions to read. */
  viewer?: string | null;
}

/** Its status view says what it is, so an answer is evidence enough, and most accounts need no download. */
const SELF_EVIDENT = getAdapter("airlock");

/** The adapters that an account is configured with, without those that would make the same requests again. */
function configured({ hints }: Reader, accountId: string): Adapter[] {
  const named = ADAPTERS.filter(
    (adapter) => hints[accountId] === adapter.id || hints[accountId] === adapter.interface,
  );
  return named.filter(
    (adapter, at) => named.findIndex((other) => other.readStatus === adapter.readStatus) === at,
  );
}

function detected({ store }: Reader, { checksum }: Account): Adapter | undefined {
  const id = checksum && store.get(checksum);
  return ADAPTERS.find((adapter) => adapter.id === id);
}

async function detect(reader: Reader, accountId: string, account: Account): Promise<Adapter> {
  if (account.checksum === null) return getAdapter("watch-only");
  const identify = async () => reader.identify(await readCode(reader, accountId, account));
  const id = await once(reader.detections, account.checksum, identify);
  reader.store.set(account.checksum, id);
  return getAdapter(id);
}

/** `guesses` are believed if their views answer; failing that, the code decides. */
async function readWith(
  reader: Reader,
  accountId: string,
  guesses: Adapter[],
  { viewer = null, previous, ...options }: ContractReadOptions & { previous?: Summary },
): Promise<Summary> {
  const views = viewsOf(reader.client, accountId, options);
  const statuses = new Map<string, Promise<Status>>();
  const statusBy = (adapter: Adapter): Promise<Status> => {
    const status =
      statuses.get(adapter.id) ??
      adapter.readStatus(views, viewer, previous?.adapter === adapter.id ? previous : undefined);
    statuses.set(adapter.id, status);
    return status;
  };

  // The likeliest status goes out with the account, so that a row is usually filled in one round trip.
  const likeliest = previous ? getAdapter(previous.adapter) : (guesses[0] ?? SELF_EVIDENT);
  statusBy(likeliest).catch(() => {});
  const stored = await viewAccount(reader.client, accountId, options);
  const account = await withRunningChecksum(reader, accountId, stored, previous?.account);

  async function choose(): Promise<Adapter> {
    if (account.checksum === null || reader.hints[accountId] === "watch-only")
      return getAdapter("watch-only");
    const known = detected(reader, account);
    if (known) return known;
    if (previous?.account.checksum === account.checksum) return likeliest;
    for (const guess of guesses) {
      try {
        await statusBy(guess);
        return guess;
      } catch (error) {
        if (!isContractFault(error)) throw error;
      }
    }
    return detect(reader, accountId, account);
  }

  const adapter = await choose();
  const { proposal = null, ...status } = await statusBy(adapter);
  const isLeftOver = adapter.keepsStagedCode && proposal?.checksum === account.checksum;
  return {
    accountId,
    adapter: adapter.id,
    account,
    viewer,
    proposal: isLeftOver ? null : proposal,
    leftOver: isLeftOver ? proposal : null,
    policy: null,
    policyChange: null,
    hooks: { propose: false, accept: false },
    permissions: { propose: null, accept: null },
    lastDeployedChecksum: null,
    historyLength: null,
    nowNs: null,
    ...status,
  };
}

/** A row of a list. Given the row's `previous` value, it costs at most two requests until something changes. */
export function readSummary(
  reader: Reader,
  accountId: string,
  options: ContractReadOptions & { previous?: Summary } = {},
): Promise<Summary> {
  const guesses = configured(reader, accountId);
  return readWith(reader, accountId, guesses.length > 0 ? guesses : [SELF_EVIDENT], options);
}

/** All that a decision needs, from one block. What is signed depends on it, so no configured interface is taken on trust. */
export async function readContract(
  reader: Reader,
  accountId: string,
  options: ContractReadOptions = {},
): Promise<GovernedContract> {
  const block = await getBlock(reader.client, options);
  const pinned = { ...options, blockId: block.hash };
  const summary = await readWith(reader, accountId, [SELF_EVIDENT], pinned);
  const details = await getAdapter(summary.adapter).readDetails?.(
    viewsOf(reader.client, accountId, pinned),
    summary,
  );
  return { ...summary, nowNs: block.timestampNs, cooldownMs: null, roles: [], notes: [], ...details };
}
