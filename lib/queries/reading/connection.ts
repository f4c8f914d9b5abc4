import { createContext, useContext } from "react";
import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import type { AdapterId } from "@/lib/governance/model";
import { createReader, type Reader } from "@/lib/governance/reader";
import { createClient } from "@/lib/near/client";
import type { Network } from "@/lib/queries/stored/network";
import { type ChainClock, createChainClock } from "./chain-clock";

/** A network, and what the page has learnt about it. */
export interface Connection {
  network: Network;
  reader: Reader;
  clock: ChainClock;
}

const MAX_REMEMBERED = 2000;

/** The adapter for each code hash. It is only a cache, which spares downloading the code again. */
const knownCode = persistedStore<Record<string, string>>({
  key: "airlock:interfaces",
  version: 1,
  schema: z.record(z.string(), z.string()),
  empty: {},
});

const adapterStore = {
  get: (checksum: string) => knownCode.get()[checksum] as AdapterId | undefined,
  set(checksum: string, adapter: AdapterId): void {
    if (knownCode.get()[checksum] === adapter) return;
    const kept = Object.entries(knownCode.get()).slice(1 - MAX_REMEMBERED);
    knownCode.set({ ...Object.fromEntries(kept), [checksum]: adapter });
  },
};

export function connect(network: Network): Connection {
  const reader = createReader(createClient(network), {
    store: adapterStore,
    hints: Object.fromEntries(network.contracts.map((listed) => [listed.accountId, listed.interface])),
    identify: async (code) => (await import("@/lib/worker/client")).runTask("identify", { code }),
  });
  return { network, reader, clock: createChainClock() };
}

export const ConnectionContext = createContext<Connection | null>(null);

export function useConnection(): Connection {
  const connection = useContext(ConnectionContext);
  if (!connection) throw new Error("useConnection is called outside the app's shell.");
  return connection;
}

export function useNetwork(): Network {
  return useConnection().network;
}

export function useReader(): Reader {
  return useConnection().reader;
}
