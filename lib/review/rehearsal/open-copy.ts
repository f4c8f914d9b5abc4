import { describeAdapter } from "@/lib/governance/adapters";
import { readCode, readStagedCode } from "@/lib/governance/code";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { getBlock, getChainId } from "@/lib/near/read";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import type { Copy } from "./copy";
import { remoteState } from "./remote-state";
import { createRemoteStorage } from "./remote-storage";

/** A copy of the account at the block that `contract` was read at. Its records are fetched when used. */
export async function openCopy(
  reader: Reader,
  contract: GovernedContract,
  config: RuntimeConfig,
  signal?: AbortSignal,
): Promise<Copy> {
  const { client } = reader;
  const { accountId, account } = contract;
  if (account.checksum === null) {
    const why = account.globalContract
      ? "runs a global contract, which a rehearsal cannot copy"
      : "has no code";
    throw new AirlockError("NOT_REHEARSED", `${accountId} ${why}.`);
  }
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

  const state = remoteState({ client, accountId, account, code, storage, signal });
  const adapters = new Map([[account.checksum, contract.adapter]]);
  return { accountId, runtime: { state, config, block, chainId }, adapters, storage, loan: 0n, signal };
}
