import { AirlockError, hasCode } from "@/lib/near/error";
import { viewAccessKey } from "@/lib/near/read";
import type { Account, NearClient } from "@/lib/near/types";
import type { KeyRecord, StateReader } from "@/lib/vm/state";
import type { RemoteStorage } from "./remote-storage";

/** The VM cannot wait for the network, so a read of what is not here yet ends the run with this. */
class NotLoaded extends Error {
  readonly load: () => Promise<void>;

  constructor(load: () => Promise<void>) {
    super("The state has not been loaded yet.");
    this.load = load;
  }
}

/** Runs again, from the start, each time that something had to be fetched. */
export async function whenLoaded<T>(run: () => T, maxFetches = Number.POSITIVE_INFINITY): Promise<T> {
  for (let fetches = 0; fetches <= maxFetches; fetches++) {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      if (fetches < maxFetches) await error.load();
    }
  }
  throw new AirlockError(
    "STATE_LIMIT",
    `It takes over ${maxFetches} requests to read the state that it uses.`,
  );
}

export interface RemoteAccount {
  client: NearClient;
  accountId: string;
  account: Account;
  code: Uint8Array;
  storage: RemoteStorage;
  signal?: AbortSignal;
}

/** A world of one account, as it was at the block that `account` was read at. Use it inside `whenLoaded`. */
export function remoteState({
  client,
  accountId,
  account,
  code,
  storage,
  signal,
}: RemoteAccount): StateReader {
  const keys = new Map<string, KeyRecord | null>();

  async function loadKey(publicKey: string): Promise<void> {
    try {
      keys.set(
        publicKey,
        await viewAccessKey(client, accountId, publicKey, { blockId: account.blockHash, signal }),
      );
    } catch (error) {
      if (!hasCode(error, "UNKNOWN_ACCESS_KEY")) throw error;
      keys.set(publicKey, null);
    }
  }

  return {
    account: (id) => (id === accountId ? account : null),
    code: (id) => (id === accountId ? code : null),
    data(id, key) {
      const value = id === accountId ? storage.get(key) : null;
      if (value === undefined) throw new NotLoaded(() => storage.load(key));
      return value;
    },
    accessKey(id, publicKey) {
      const key = id === accountId ? keys.get(publicKey) : null;
      if (key === undefined) throw new NotLoaded(() => loadKey(publicKey));
      return key;
    },
  };
}
