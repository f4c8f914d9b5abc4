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
