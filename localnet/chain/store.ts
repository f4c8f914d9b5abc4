import { toHex } from "@/lib/near/bytes";
import { globalKey } from "@/lib/near/global-contract";
import { storedKey } from "@/lib/vm/public-key";
import type { AccountRecord, Code, KeyRecord, State, StateReader } from "@/lib/vm/state";

export type StoredKey = KeyRecord & { gasNonces?: number };

/** The state as one block left it. */
export interface Snapshot extends StateReader {
  /** In order of their names, from the first that is not below `from`. */
  accessKeys(accountId: string, from: string): Iterable<[publicKey: string, key: StoredKey]>;
  /** In order of their keys, which are in hex, from the first that is not below `from`. */
  records(accountId: string, from: string): Iterable<[key: string, value: Uint8Array]>;
}

export interface BlockWriter extends State {
  /** The bytes of code and data written: about what remembering the block costs. */
  writtenBytes(): number;
  /** Drops what this block overwrote, after which no earlier block can be read. */
  forgetEarlier(): void;
}

/** Every account, with the values that it had in each block that is still remembered. */
export interface Store {
  at(height: number): Snapshot;
  /** Heights must rise from one writer to the next. */
  writer(height: number): BlockWriter;
}

type Version<T> = { height: number; value: T | null };

/** One kind of record by name, each with its versions from oldest to newest. */
class Table<T> {
  readonly #rows = new Map<string, Version<T>[]>();
  #sorted: string[] | null = null;

  get(name: string, height: number): T | null {
    return this.#rows.get(name)?.findLast((version) => version.height <= height)?.value ?? null;
  }

  /** Gives a function that forgets the earlier versions. */
  set(name: string, height: number, value: T | null): () => void {
    const versions = this.#rows.get(name) ?? [];
    if (versions.length === 0) this.#sorted = null;
    if (versions.at(-1)?.height === height) versions.pop();
    versions.push({ height, value });
    this.#rows.set(name, versions);
    return this.#forgetter(versions, height);
  }

  // Apart from `set`, so that the closure cannot keep the value alive.
  #forgetter(versions: Version<T>[], height: number): () => void {
    return () =>
      void versions.splice(
        0,
        versions.findIndex((version) => version.height === height),
      );
  }

  *entries(from: string, height: number): Generator<[string, T]> {
    this.#sorted ??= [...this.#rows.keys()].sort();
    const names = this.#sorted;
    let low = 0;
    for (let high = names.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((names[middle] as string) < from) low = middle + 1;
      else high = middle;
    }
    for (; low < names.length; low++) {
      const name = names[low] as string;
      const value = this.get(name, height);
      if (value !== null) yield [name, value];
    }
  }
}

function tableOf<T>(tables: Map<string, Table<T>>, accountId: string): Table<T> {
  const table = tables.get(accountId) ?? new Table<T>();
  tables.set(accountId, table);
  return table;
}

export function createStore(): Store {
  const accounts = new Table<AccountRecord>();
  const codes = new Table<Uint8Array>();
  const globals = new Table<Code>();
  const data = new Map<string, Table<Uint8Array>>();
  const keys = new Map<string, Table<KeyRecord>>();

  function at(height: number): Snapshot {
    return {
      account: (id) => accounts.get(id, height),
      code: (id) => codes.get(id, height),
      globalCode: (id) => globals.get(globalKey(id), height),
      data: (id, key) => data.get(id)?.get(toHex(key), height) ?? null,
      accessKey: (id, publicKey) => keys.get(id)?.get(storedKey(publicKey), height) ?? null,
      accessKeys: (id, from) => keys.get(id)?.entries(from, height) ?? [],
      records: (id, from) => data.get(id)?.entries(from, height) ?? [],
    };
  }

  function writer(height: number): BlockWriter {
    const forgetters: (() => void)[] = [];
    let bytes = 0;
    const set = <T>(table: Table<T>, name: string, value: T | null): void => {
      if (value instanceof Uint8Array) bytes += value.length;
      forgetters.push(table.set(name, height, value));
    };
    const clear = <T>(table: Table<T>): void => {
      for (const [name] of table.entries("", height)) set(table, name, null);
    };
    return {
      ...at(height),
      setAccount(id, account) {
        set(accounts, id, account);
        if (account) return;
        set(codes, id, null);
        clear(tableOf(data, id));
        clear(tableOf(keys, id));
      },
      setCode: (id, code) => set(codes, id, code),
      setGlobalCode(id, { code, checksum }) {
        bytes += code.length;
        set(globals, globalKey(id), { code, checksum });
      },
      setData: (id, key, value) => set(tableOf(data, id), toHex(key), value),
      setAccessKey: (id, publicKey, key) => set(tableOf(keys, id), storedKey(publicKey), key),
      writtenBytes: () => bytes,
      forgetEarlier() {
        for (const forget of forgetters.splice(0)) forget();
      },
    };
  }

  return { at, writer };
}
