import { fromHex, toHex } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { viewState } from "@/lib/near/read";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import { formatBytes } from "@/lib/near/units";

export interface StateLimits {
  requests: number;
  bytes: number;
}

const STATE_LIMITS: StateLimits = { requests: 1000, bytes: 32_000_000 };

/** So many single reads under one prefix are taken for a walk through a collection. */
const WALK = 8;
/** The same for keys that are hashes, which share no prefix. */
const WALK_OF_HASHES = 48;
/** Records to read ahead for each that the contract has used, so that the cost follows use and not size. */
const READ_AHEAD = 32;
/** A node ends a page here, or at 50 kB. */
const MAX_PAGE = 10_000;
/** Sorts after every key in hex. */
const END = "g";

export interface Page {
  records: { key: Uint8Array; value: Uint8Array }[];
  more: boolean;
}

/** One account's records at one block, fetched as they are asked for. */
export interface RemoteStorage {
  /** Undefined until the key has been loaded. */
  get(key: Uint8Array): Uint8Array | null | undefined;
  /** One request. It may bring the key's neighbours too, and rarely only those: ask again. */
  load(key: Uint8Array): Promise<void>;
  /** One request: the first records under a prefix, after a key. `more` says whether others follow. */
  page(prefix: Uint8Array, afterKey: Uint8Array | null, limit: number): Promise<Page>;
  /** A record whose value is already at hand. */
  seed(key: Uint8Array, value: Uint8Array): void;
}

/** The longest proper prefix of `key` under which the misses look like a walk. Keys are in hex. */
function walkedPrefix(key: string, misses: string[]): string | null {
  let neighbours = misses;
  let found = misses.length >= WALK_OF_HASHES ? "" : null;
  for (let length = 2; length < key.length; length += 2) {
    const prefix = key.slice(0, length);
    neighbours = neighbours.filter((miss) => miss.startsWith(prefix));
    if (neighbours.length < WALK) break;
    found = prefix;
  }
  return key === "" ? null : found;
}

/** A page starts after a key, not at one. Hardly anything lies between this and `key`. */
function justBefore(key: Uint8Array): Uint8Array {
  const last = key.at(-1) ?? 0;
  const stem = key.subarray(0, -1);
  return last === 0 ? stem : Uint8Array.of(...stem, last - 1, 0xff, 0xff, 0xff, 0xff);
}

export function createRemoteStorage(
  client: NearClient,
  accountId: string,
  options: ReadOptions,
  limits: StateLimits = STATE_LIMITS,
): RemoteStorage {
  // Hex sorts as the bytes do.
  const records = new Map<string, Uint8Array | null>();
  const wholeRanges: { from: string; to: string }[] = [];
  const used = new Set<string>();
  const misses: string[] = [];
  const loading = new Map<string, Promise<void>>();
  let usedAtLastMiss = 0;
  let lastYield = 0;
  let bytes = 0;

  function overLimit(what: string): AirlockError {
    return new AirlockError(
      "STATE_LIMIT",
      `It takes over ${what} to read the state that the upgrade touches.`,
    );
  }

  /** `from` is the first key that the page vouches for: what lies after it and is not there does not exist. */
  async function fetchPage(
    prefix: string,
    afterKey: Uint8Array | null,
    limit: number,
    from: string,
  ): Promise<Page> {
    const page = await viewState(client, accountId, { prefix: fromHex(prefix), afterKey, limit }, options);
    for (const record of page.records) {
      records.set(toHex(record.key), record.value);
      bytes += record.key.length + record.value.length;
    }
    if (bytes > limits.bytes) throw overLimit(formatBytes(limits.bytes));
    // A node that cannot page ignores the start and the limit, and gives all that is under the prefix.
    wholeRanges.push({
      from: page.records.length > limit ? prefix : from,
      to: page.lastKey ? toHex(page.lastKey) : prefix + END,
    });
    return { records: page.records, more: page.lastKey !== null };
  }

  async function fetchAround(key: Uint8Array, name: string): Promise<void> {
    if (misses.length >= limits.requests) throw overLimit(`${limits.requests} requests`);
    const walked = misses.includes(name) ? null : walkedPrefix(name, misses);
    const earned = READ_AHEAD * Math.max(1, used.size - usedAtLastMiss);
    // A page cannot be told where to stop, so pages shrink once they run into what is already here.
    const limit = walked === null ? 1 : Math.min(earned, 2 * lastYield + READ_AHEAD, MAX_PAGE);
    misses.push(name);
    usedAtLastMiss = used.size;

    const prefix = walked ?? name;
    const afterKey = walked === null ? null : justBefore(key);
    const held = records.size;
    const page = await fetchPage(prefix, afterKey, limit, name);
    if (walked !== null && page.records.length > 0) lastYield = records.size - held;
  }

  return {
    get(key) {
      const name = toHex(key);
      used.add(name);
      if (!records.has(name) && wholeRanges.some(({ from, to }) => from <= name && name <= to)) {
        records.set(name, null);
      }
      return records.get(name);
    },
    load(key) {
      const name = toHex(key);
      const request = loading.get(name) ?? fetchAround(key, name).finally(() => loading.delete(name));
      loading.set(name, request);
      return request;
    },
    page: (prefix, afterKey, limit) =>
      fetchPage(toHex(prefix), afterKey, limit, afterKey ? `${toHex(afterKey)}00` : toHex(prefix)),
    seed(key, value) {
      records.set(toHex(key), value);
    },
  };
}
