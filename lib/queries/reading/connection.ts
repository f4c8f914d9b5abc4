import type { QueryFunctionContext } from "@tanstack/react-query";
import { createContext, useContext } from "react";
import * as z from "zod/mini";
import { persistedStore } from "@/lib/browser/persisted-store";
import { memoryStore, type Store } from "@/lib/browser/store";
import type { AdapterId } from "@/lib/governance/model";
import { createReader, type Reader } from "@/lib/governance/reader";
import { createClient, type RpcClient } from "@/lib/near/client";
import type { NodeWait } from "@/lib/near/node-wait";
import { withPriority } from "@/lib/near/priority";
import type { Priority } from "@/lib/near/types";
import type { Network } from "@/lib/queries/stored/network";
import { type ChainClock, createChainClock } from "./chain-clock";

interface Nodes {
  client: RpcClient;
  /** Why requests are waiting, while they are. */
  wait: Store<NodeWait | null>;
}

/** A network, and what the page has learnt about it. */
export interface Connection {
  network: Network;
  nodes: Nodes;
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

/** Kept for the life of the page, so that a return to a network does not forget what its nodes allow. */
const nodesInUse = new Map<string, Nodes>();

function nodesOf({ rpcUrls, chainId }: Network): Nodes {
  const key = JSON.stringify([chainId, rpcUrls]);
  const wait = memoryStore<NodeWait | null>(null);
  const nodes = nodesInUse.get(key) ?? { client: createClient({ rpcUrls, chainId, onWait: wait.set }), wait };
  nodesInUse.set(key, nodes);
  return nodes;
}

export function connect(network: Network): Connection {
  const nodes = nodesOf(network);
  const reader = createReader(nodes.client, {
    store: adapterStore,
    hints: Object.fromEntries(network.contracts.map((listed) => [listed.accountId, listed.interface])),
    identify: async (code) => (await import("@/lib/worker/client")).runTask("identify", { code }),
  });
  return { network, nodes, reader, clock: createChainClock() };
}

/** The same connection and caches, with its requests at another place in the nodes' line. */
export function atPriority(connection: Connection, priority: Priority): Connection {
  return {
    ...connection,
    reader: { ...connection.reader, client: withPriority(connection.nodes.client, priority) },
  };
}

/**
 * For a query's function. Reading again on a timer what is already on screen gives way to all else; a first read
 * does not, nor one that follows a signature.
 */
export function readerFor(connection: Connection, { client, queryKey }: QueryFunctionContext): Reader {
  const state = client.getQueryState(queryKey);
  return (state?.data !== undefined && !state.isInvalidated ? atPriority(connection, "list") : connection)
    .reader;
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
