import { readCode } from "@/lib/governance/code";
import { readGlobalCode } from "@/lib/governance/global-code";
import type { Reader } from "@/lib/governance/reader";
import { findAccessKey, findAccount } from "@/lib/near/find-account";
import { globalKey } from "@/lib/near/global-contract";
import type { Account, ReadOptions } from "@/lib/near/types";
import { NotLoaded } from "@/lib/vm/not-loaded";
import type { AccountRecord, Code, KeyRecord, StateReader } from "@/lib/vm/state";
import { createRemoteStorage, type RemoteStorage, type StateLimits } from "./remote-storage";

export { whenLoaded } from "@/lib/vm/not-loaded";

/** For each account but the one under review. A DAO's blob may take 4 MB of it. */
const OTHER_ACCOUNT_LIMITS: StateLimits = { requests: 200, bytes: 12_000_000 };

/** What is at hand of the account that a copy is opened for. */
export interface FirstAccount {
  accountId: string;
  account: Account;
  /** What it runs, its own or global. Null without any. */
  running: Code | null;
  storage: RemoteStorage;
}

function loaded<T>(held: Map<string, T>, key: string, fetch: () => Promise<T>): T {
  if (held.has(key)) return held.get(key) as T;
  throw new NotLoaded(async () => {
    held.set(key, await fetch());
  });
}

/** Every account as it was at one block, each part fetched when it is first read. Use it inside `whenLoaded`. */
export function remoteState(reader: Reader, pinned: ReadOptions, first: FirstAccount): StateReader {
  const { client } = reader;
  const accounts = new Map<string, (Account & AccountRecord) | null>([[first.accountId, first.account]]);
  const storages = new Map([[first.accountId, first.storage]]);
  const codes = new Map<string, Uint8Array>();
  const globals = new Map<string, Code | null>();
  const keys = new Map<string, KeyRecord | null>();

  const account = (id: string): (Account & AccountRecord) | null =>
    loaded(accounts, id, () => findAccount(client, id, pinned));

  const global = account(first.accountId)?.global;
  if (global) globals.set(globalKey(global), first.running);
  else if (first.running) codes.set(first.accountId, first.running.code);

  return {
    account,
    code(id) {
      const found = account(id);
      return found?.checksum && !found.global ? loaded(codes, id, () => readCode(reader, id, found)) : null;
    },
    globalCode: (id) => loaded(globals, globalKey(id), () => readGlobalCode(client, id, pinned)),
    data(id, key) {
      if (!account(id)) return null;
      const storage = storages.get(id) ?? createRemoteStorage(client, id, pinned, OTHER_ACCOUNT_LIMITS);
      storages.set(id, storage);
      const value = storage.get(key);
      if (value === undefined) throw new NotLoaded(() => storage.load(key));
      return value;
    },
    accessKey: (id, publicKey) =>
      account(id) && loaded(keys, `${id} ${publicKey}`, () => findAccessKey(client, id, publicKey, pinned)),
  };
}
