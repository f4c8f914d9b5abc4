import { describeAdapter } from "@/lib/governance/adapters";
import { readCode, readStagedCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { getBlock, getChainId } from "@/lib/near/read";
import type { NetworkFacts } from "@/lib/review/read-network";
import type { Copy } from "./copy";
import { remoteState } from "./remote-state";
import { createRemoteStorage } from "./remote-storage";

/** A copy of the chain at the block that `contract` was read at. Records and other accounts come when used. */
export async function openCopy(
  reader: Reader,
  contract: GovernedContract,
  { config, epoch }: Pick<NetworkFacts, "config" | "epoch">,
  signal?: AbortSignal,
): Promise<Copy> {
  const { client } = reader;
  const { accountId, account } = contract;
  const { checksum } = account;
  if (checksum === null) throw new AirlockError("NOT_REHEARSED", `${accountId} has no code.`);
  const pinned = { blockId: account.blockHash, signal };
  const [block, chainId, code] = await Promise.all([
    getBlock(client, pinned),
    getChainId(client, { signal }),
    readCode(reader, accountId, account),
  ]);

  const storage = createRemoteStorage(client, accountId, pinned);
  const { stagedCodeKey } = describeAdapter(contract.adapter);
  // Staged code that has been downloaded and hashed need not come a second time as a record.
  const staged = contract.leftOver ? code : await readStagedCode(reader, contract).catch(() => null);
  if (staged && stagedCodeKey) storage.seed(utf8Encode(stagedCodeKey), staged);

  const state = remoteState(reader, pinned, { accountId, account, running: { code, checksum }, storage });
  return {
    accountId,
    runtime: { state, config, block, chainId, epoch },
    adapters: new Map([[checksum, contract.adapter]]),
    storage,
    origin: { client, blockId: account.blockHash },
    loan: 0n,
    signal,
  };
}
