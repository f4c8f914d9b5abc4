import { toHex } from "@/lib/near/bytes";
import { type GlobalId, globalKey } from "@/lib/near/global-contract";
import type { AccountRecord, Code, KeyRecord, State, StateReader } from "./state";

/** What was written to one account. A null value was removed; a written value may equal the old one. */
export interface AccountChanges {
  /** It was deleted, with all that it held, before the other changes. */
  wiped: boolean;
  account?: AccountRecord | null;
  code?: Uint8Array | null;
  data: { key: Uint8Array; value: Uint8Array | null }[];
  accessKeys: { publicKey: string; key: KeyRecord | null }[];
}

/** Holds writes on top of a state that it never changes. Drop it to roll them back. */
export interface Overlay extends State {
  changes(accountId: string): AccountChanges;
  /** The accounts that were written to, in the order of their first writes. */
  touched(): string[];
  published(): (Code & { id: GlobalId })[];
  commitTo(target: State): void;
}

interface Draft extends Pick<AccountChanges, "wiped" | "account" | "code"> {
  data: Map<string, AccountChanges["data"][number]>;
  accessKeys: Map<string, AccountChanges["accessKeys"][number]>;
}

function emptyDraft(): Draft {
  return { wiped: false, data: new Map(), accessKeys: new Map() };
}

export function createOverlay(base: StateReader): Overlay {
  const drafts = new Map<string, Draft>();
  const published = new Map<string, Code & { id: GlobalId }>();
  const below = (id: string): StateReader | null => (drafts.get(id)?.wiped ? null : base);

  function draft(id: string): Draft {
    const found = drafts.get(id) ?? emptyDraft();
    drafts.set(id, found);
    return found;
  }

  function changes(id: string): AccountChanges {
    const { data, accessKeys, ...rest } = drafts.get(id) ?? emptyDraft();
    return { ...rest, data: [...data.values()], accessKeys: [...accessKeys.values()] };
  }

  return {
    account(id) {
      const written = drafts.get(id)?.account;
      return written === undefined ? base.account(id) : written;
    },
    code(id) {
      const written = drafts.get(id)?.code;
      return written === undefined ? (below(id)?.code(id) ?? null) : written;
    },
    globalCode: (id) => published.get(globalKey(id)) ?? base.globalCode(id),
    data(id, key) {
      const records = drafts.get(id)?.data;
      const written = records?.size ? records.get(toHex(key)) : undefined;
      return written ? written.value : (below(id)?.data(id, key) ?? null);
    },
    accessKey(id, publicKey) {
      const written = drafts.get(id)?.accessKeys.get(publicKey);
      return written ? written.key : (below(id)?.accessKey(id, publicKey) ?? null);
    },
    setAccount(id, account) {
      if (account) draft(id).account = account;
      else drafts.set(id, { ...emptyDraft(), wiped: true, account });
    },
    setCode(id, code) {
      draft(id).code = code;
    },
    setGlobalCode(id, code) {
      published.set(globalKey(id), { ...code, id });
    },
    setData(id, key, value) {
      draft(id).data.set(toHex(key), { key, value });
    },
    setAccessKey(id, publicKey, key) {
      draft(id).accessKeys.set(publicKey, { publicKey, key });
    },
    changes,
    touched: () => [...drafts.keys()],
    published: () => [...published.values()],
    commitTo(target) {
      for (const { id, ...code } of published.values()) target.setGlobalCode(id, code);
      for (const id of drafts.keys()) {
        const { wiped, account, code, data, accessKeys } = changes(id);
        if (wiped) target.setAccount(id, null);
        if (account) target.setAccount(id, account);
        if (code !== undefined) target.setCode(id, code);
        for (const { key, value } of data) target.setData(id, key, value);
        for (const { publicKey, key } of accessKeys) target.setAccessKey(id, publicKey, key);
      }
    },
  };
}
