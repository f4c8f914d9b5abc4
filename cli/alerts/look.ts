import { withRunningChecksum } from "@/lib/governance/global-code";
import { readHistory } from "@/lib/governance/history";
import type { GovernedContract, HistoryEntry, Summary } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import type { Reader } from "@/lib/governance/reader";
import { AirlockError, hasCode } from "@/lib/near/error";
import { viewAccessKeys, viewAccount } from "@/lib/near/read";
import type { AccessKey } from "@/lib/near/types";
import { readPendingUpgrades, readRoute } from "@/lib/review/routes/read-routes";
import { isAmong, type Sighting, stillPending } from "./sighting";
import type { Routed, Seen } from "./state";

const MAX_CLOSED = 300;

async function readClosed(
  reader: Reader,
  contract: Summary,
  from: number | null = null,
): Promise<HistoryEntry[]> {
  const entries: HistoryEntry[] = [];
  let before = contract.historyLength;
  while (from !== null && before !== null && before > from && entries.length < MAX_CLOSED) {
    const range = { before, limit: before - from, blockId: contract.account.blockHash };
    const page = await readHistory(reader, contract, range);
    entries.push(...page.entries);
    before = page.next;
  }
  return entries.reverse();
}

function readKeys({ client }: Reader, { accountId, account }: Summary): Promise<AccessKey[] | null> {
  return viewAccessKeys(client, accountId, { blockId: account.blockHash }).catch((error: unknown) => {
    if (hasCode(error, "TOO_MANY_KEYS")) return null;
    throw error;
  });
}

/** The code that the account runs; null if it has none, or does not exist. */
export async function readRunning(
  reader: Reader,
  accountId: string,
  blockId?: string,
): Promise<string | null> {
  try {
    const account = await viewAccount(reader.client, accountId, { blockId });
    return (await withRunningChecksum(reader, accountId, account)).checksum;
  } catch (error) {
    if (hasCode(error, "UNKNOWN_ACCOUNT")) return null;
    throw error;
  }
}

/** Checksums of code that holds no route. To learn that takes a download, which is not worth repeating. */
const routeless = new Set<string | null>();

/** What a DAO, a multisig or the like holds, and how what it held before has ended. */
export async function readRouted(
  reader: Reader,
  holder: GovernedContract,
  before: Routed[] = [],
): Promise<Required<Pick<Sighting, "routed" | "running">>> {
  const { checksum, blockHash } = holder.account;
  const mayHold = holder.adapter !== "airlock" && !routeless.has(checksum);
  if (mayHold && !(await readRoute(reader, holder))) routeless.add(checksum);
  const held = mayHold && !routeless.has(checksum) ? await readPendingUpgrades(reader, holder) : [];
  const routed = stillPending(held, holder);
  const running: Record<string, string | null> = {};
  for (const { accountId } of before.filter((each) => !isAmong(routed, each)))
    running[accountId] = await readRunning(reader, accountId, blockHash);
  return { routed, running };
}

/** All that is watched of one contract, at one block. */
export async function look(
  reader: Reader,
  accountId: string,
  before: Seen | undefined,
  /** A list of keys that proved too long costs a hundred requests to find so again. */
  recountsKeys: boolean,
): Promise<Sighting & { contract: GovernedContract; gap?: { error: unknown } }> {
  const contract = await readContract(reader, accountId);
  const { blockHeight } = contract.account;
  // Otherwise what has closed would seem to open again.
  if (blockHeight < (before?.blockHeight ?? 0)) {
    const message = `The node is at block ${blockHeight}, behind block ${before?.blockHeight} that was already seen.`;
    throw new AirlockError("NODE_LAGGING", message, {
      hint: "If the chain was started afresh, delete the state file.",
    });
  }
  const [keys, closed, routes] = await Promise.all([
    before?.keys === null && !recountsKeys ? null : readKeys(reader, contract),
    readClosed(reader, contract, before?.historyLength),
    // Whoever may add a request must not be able to silence the other alerts with it.
    readRouted(reader, contract, before?.routed).catch((error: unknown) => ({ gap: { error } })),
  ]);
  return { contract, keys, closed, ...routes };
}
