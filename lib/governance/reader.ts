import { viewBytes, viewParsed } from "@/lib/near/read";
import type { NearClient, ReadOptions } from "@/lib/near/types";
import type { Views } from "./adapter";
import type { AdapterId } from "./model";

/** The adapter that was detected for each code hash. A Map fits; what it gives back is not trusted. */
export interface AdapterStore {
  get(checksum: string): string | null | undefined;
  set(checksum: string, adapter: AdapterId): unknown;
}

export interface ReaderOptions {
  store?: AdapterStore;
  /** Detection runs the code, which a page does in a worker. In this thread when left out. */
  identify?: (code: Uint8Array) => Promise<AdapterId>;
  /** The configured interface or adapter of each account. It spares a list the download of its code. */
  hints?: Record<string, string | undefined>;
}

/** A client, and what has been learnt through it that need not be asked for again. */
export interface Reader extends Required<ReaderOptions> {
  client: NearClient;
  /** Code by checksum, among other downloads; the least recently used first. */
  codes: Map<string, Promise<Uint8Array>>;
  detections: Map<string, Promise<AdapterId>>;
}

async function identifyHere(code: Uint8Array): Promise<AdapterId> {
  return (await import("./identify")).identifyCode(code);
}

export function createReader(client: NearClient, options: ReaderOptions = {}): Reader {
  const { store = new Map(), identify = identifyHere, hints = {} } = options;
  return { client, store, identify, hints, codes: new Map(), detections: new Map() };
}

export function viewsOf(client: NearClient, accountId: string, options: ReadOptions = {}): Views {
  return {
    accountId,
    json: (method, args, schema) => viewParsed(client, accountId, method, args, schema, options),
    bytes: (method) => viewBytes(client, accountId, method, {}, options),
  };
}
