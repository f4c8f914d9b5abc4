import {
  type GlobalAction,
  type GlobalId,
  globalIdBytes,
  globalIdView,
  publicationCost,
} from "@/lib/near/global-contract";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import type { Batch } from "./batch";
import type { AccountRecord, StateReader } from "./state";
import type { NodeError } from "./types";

/** An account's storage apart from its code, or from the name of the global code that it uses. */
export function bytesWithoutCode(state: StateReader, accountId: string, account: AccountRecord): number {
  if (account.global) return account.storageBytes - globalIdBytes(account.global).length;
  return account.storageBytes - (account.checksum === null ? 0 : (state.code(accountId)?.length ?? 0));
}

/** As on a real node, nothing checks that the code is WebAssembly. */
export function deploy(
  { runtime: { state }, receipt }: Batch,
  account: AccountRecord,
  code: Uint8Array,
): null {
  const { balance, locked } = account;
  const storageBytes = bytesWithoutCode(state, receipt.receiverId, account) + code.length;
  state.setCode(receipt.receiverId, code);
  state.setAccount(receipt.receiverId, { balance, locked, storageBytes, checksum: sha256HexSync(code) });
  return null;
}

export function switchToGlobal(
  { runtime: { state }, receipt }: Batch,
  account: AccountRecord,
  global: GlobalId,
): NodeError | null {
  if (!state.globalCode(global)) return { GlobalContractDoesNotExist: { identifier: globalIdView(global) } };
  const storageBytes = bytesWithoutCode(state, receipt.receiverId, account) + globalIdBytes(global).length;
  state.setCode(receipt.receiverId, null);
  state.setAccount(receipt.receiverId, { ...account, storageBytes, checksum: null, global });
  return null;
}

/** The code travels in a receipt of its own, so nobody can use it before the next block. */
export function publish(
  batch: Batch,
  account: AccountRecord,
  { code, by }: GlobalAction & { type: "publish" },
): NodeError | null {
  const publisherId = batch.receipt.receiverId;
  const cost = publicationCost(code);
  if (cost > account.balance) return { LackBalanceForState: { account_id: publisherId, amount: `${cost}` } };
  batch.tokensBurnt += cost;
  batch.runtime.state.setAccount(publisherId, { ...account, balance: account.balance - cost });
  const checksum = sha256HexSync(code);
  const id = by === "checksum" ? { checksum } : { publisherId };
  batch.newReceipts.push({ kind: "code", id, code, checksum });
  return null;
}
