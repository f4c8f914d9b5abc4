import type { GlobalId } from "@/lib/near/global-contract";
import type { AccessKey } from "@/lib/near/types";

export interface AccountRecord {
  balance: bigint;
  locked: bigint;
  storageBytes: number;
  /** SHA-256 of the deployed code in lower-case hex; null without code of its own. */
  checksum: string | null;
  /** The global contract that it runs instead. */
  global?: GlobalId;
}

export interface Code {
  code: Uint8Array;
  checksum: string;
}

export type KeyRecord = Omit<AccessKey, "publicKey">;

/**
 * All that the runtime reads. Null means that a thing does not exist. A source that has yet to fetch it may
 * throw instead: the error passes through the runtime untouched, and the receipt under way writes nothing.
 */
export interface StateReader {
  account(accountId: string): AccountRecord | null;
  /** The account's own. `runningCode` follows a global contract too. */
  code(accountId: string): Uint8Array | null;
  globalCode(id: GlobalId): Code | null;
  data(accountId: string, key: Uint8Array): Uint8Array | null;
  accessKey(accountId: string, publicKey: string): KeyRecord | null;
}

/** Null removes. Records and bytes are never changed in place, so they need no copying. */
export interface State extends StateReader {
  /** Removing an account removes its code, data and keys too. */
  setAccount(accountId: string, account: AccountRecord | null): void;
  setCode(accountId: string, code: Uint8Array | null): void;
  setGlobalCode(id: GlobalId, code: Code): void;
  setData(accountId: string, key: Uint8Array, value: Uint8Array | null): void;
  setAccessKey(accountId: string, publicKey: string, key: KeyRecord | null): void;
}

export const EMPTY_STATE: StateReader = {
  account: () => null,
  code: () => null,
  globalCode: () => null,
  data: () => null,
  accessKey: () => null,
};

/** What a call to the account runs: its own code, or the global contract that it uses. */
export function runningCode(state: StateReader, accountId: string): Code | null {
  const account = state.account(accountId);
  if (account?.global) return state.globalCode(account.global);
  const code = account?.checksum ? state.code(accountId) : null;
  return code && account?.checksum ? { code, checksum: account.checksum } : null;
}
