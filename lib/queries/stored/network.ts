import * as z from "zod/mini";
import type { ListedContract } from "@/lib/audit/listed-contract";
import { persistedStore } from "@/lib/browser/persisted-store";
import { NETWORKS } from "@/lib/near/networks";
import type { WalletNetwork } from "@/lib/wallet/session";
import { type Demo, type HostConfig, NETWORK_IDS, type NetworkId, urlSchema } from "./host-config";

export interface Network extends WalletNetwork {
  id: NetworkId;
  label: string;
  /** Names the user's watch list. An own node for mainnet shares mainnet's. */
  listKey: string;
  explorerUrl: string | null;
  /** Those that the host lists. */
  contracts: ListedContract[];
  demo: Demo | undefined;
}

export const NETWORK_LABELS: Record<NetworkId, string> = {
  mainnet: "Mainnet",
  testnet: "Testnet",
  local: "Local chain",
  custom: "Own RPC node",
};

const customNodeSchema = z.object({
  rpcUrl: urlSchema,
  chainId: z.string(),
  walletUrl: z.optional(urlSchema),
});
export type CustomNode = z.infer<typeof customNodeSchema>;

/** A node's address is only ever typed in and kept here. A link can name a network, but never a node. */
export const networkSettings = persistedStore({
  key: "airlock:network",
  version: 1,
  schema: z.object({ selected: z.nullable(z.enum(NETWORK_IDS)), custom: z.nullable(customNodeSchema) }),
  empty: { selected: null, custom: null },
});

const LOCAL_RPC_URL = "http://127.0.0.1:3030";

function publicNetwork(id: "mainnet" | "testnet", config: HostConfig): Network {
  const hosted = config.networks[id];
  return {
    id,
    key: id,
    listKey: id,
    label: NETWORK_LABELS[id],
    chainId: hosted?.chainId ?? NETWORKS[id].chainId,
    rpcUrls: hosted?.rpcUrls ?? NETWORKS[id].rpcUrls,
    walletNetworkId: id,
    walletUrl: hosted?.walletUrl,
    explorerUrl: NETWORKS[id].explorerUrl,
    contracts: hosted?.contracts ?? [],
    demo: undefined,
  };
}

function localNetwork(config: HostConfig): Network {
  const { rpcUrls = [LOCAL_RPC_URL], chainId, walletUrl, contracts = [] } = config.networks.local ?? {};
  return {
    id: "local",
    key: `local:${rpcUrls[0]}`,
    listKey: "local",
    label: NETWORK_LABELS.local,
    chainId,
    rpcUrls,
    walletNetworkId: null,
    walletUrl,
    explorerUrl: null,
    contracts,
    demo: config.demo,
  };
}

function customNetwork({ rpcUrl, chainId, walletUrl }: CustomNode, config: HostConfig): Network {
  const base: Network =
    chainId === "mainnet" || chainId === "testnet"
      ? publicNetwork(chainId, config)
      : { ...localNetwork({ ...config, networks: {}, demo: undefined }), listKey: `custom:${chainId}` };
  return {
    ...base,
    id: "custom",
    key: `custom:${chainId}:${rpcUrl}`,
    label: `${chainId} through ${new URL(rpcUrl).host}`,
    chainId,
    rpcUrls: [rpcUrl],
    walletUrl: walletUrl ?? base.walletUrl,
  };
}

/** Null for an own node that this browser has not been given. */
export function resolveNetwork(id: NetworkId, config: HostConfig, custom: CustomNode | null): Network | null {
  if (id === "custom") return custom && customNetwork(custom, config);
  return id === "local" ? localNetwork(config) : publicNetwork(id, config);
}
