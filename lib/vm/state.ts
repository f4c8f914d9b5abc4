import type { AccessKey } from "@/lib/near/types";

export interface AccountRecord {
  balance: bigint;
  locked: bigint;
  storageBytes: number;
  /** SHA-256 of the deployed code in lower-case hex; null without code. */
  checksum: string | null;
}

export type KeyRecord = Omit<AccessKey, "publicKey">;

/**
 * All that the runtime reads. Null means that a thing does not exist. A source that has yet to fetch it may
 * throw instead: the error passes through the runtime untouched, and the receipt under way writes nothing.
 */
export interface StateReader {
  account(accountId: string): AccountRecord | null;
  code(accountId: string): Uint8Array | null;
  data(accountId: string, key: Uint8Array): Uint8Array | null;
  accessKey(accountId: string, publicKey: string): KeyRecord | null;
}

/** Null removes. Records and bytes are never changed in place, so they need no copying. */
export interface State extends StateReader {
  /** Removing an account removes its code, data and keys too. */
  setAccount(accountId: string, account: AccountRecord | null): void;
  setCode(accountId: string, code: Uint8Array): void;
  setData(accountId: string, key: Uint8Array, value: Uint8Array | null): void;
  setAccessKey(accountId: string, publicKey: string, key: KeyRecord | null): void;
}

export const EMPTY_STATE: StateReader = {
  account: () => null,
  code: () => null,
  data: () => null,
  accessKey: () => null,
};
