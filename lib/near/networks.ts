export interface NetworkPreset {
  chainId: string;
  /** In order of preference. */
  rpcUrls: string[];
  /** Accounts are under `/address/ID`, transactions under `/txns/HASH`. */
  explorerUrl: string;
}

export const NETWORKS: Record<"mainnet" | "testnet", NetworkPreset> = {
  mainnet: {
    chainId: "mainnet",
    rpcUrls: ["https://free.rpc.fastnear.com", "https://near.drpc.org", "https://rpc.intea.rs"],
    explorerUrl: "https://nearblocks.io",
  },
  testnet: {
    chainId: "testnet",
    rpcUrls: [
      "https://test.rpc.fastnear.com",
      "https://near-testnet.drpc.org",
      "https://testnet-rpc.intea.rs",
    ],
    explorerUrl: "https://testnet.nearblocks.io",
  },
};

/** The other public network, if the account's name says that it lives there and not on `chainId`. */
export function otherNetworkOf(accountId: string, chainId: string | undefined): keyof typeof NETWORKS | null {
  if (chainId === "mainnet" && accountId.endsWith(".testnet")) return "testnet";
  return chainId === "testnet" && accountId.endsWith(".near") ? "mainnet" : null;
}
