import type { ListedContract } from "@/lib/audit/listed-contract";
import type { Route } from "@/lib/queries/routes";
import type { HostConfig } from "@/lib/queries/stored/host-config";
import { serveDashboard } from "@/localnet/serve-dashboard";
import type { TestChain } from "@/test/chain";
import { type FaultProxy, startFaultProxy } from "@/test/fault-proxy";

/** The production build, reading a chain through a proxy that injects nothing until it is told to. */
export interface Site {
  proxy: FaultProxy;
  /** What airlock.config.json says at the next page load. */
  config: HostConfig;
  list(...contracts: ListedContract[]): void;
  url(route?: Route, params?: Record<string, string | number>): string;
  stop(): Promise<void>;
}

export async function startSite(chain: TestChain): Promise<Site> {
  const proxy = await startFaultProxy(chain.rpcUrl);
  const contracts: ListedContract[] = [];
  const local = { rpcUrls: [proxy.url], chainId: chain.chainId, walletUrl: chain.walletUrl, contracts };
  const config: HostConfig = { version: 1, defaultNetwork: "local", networks: { local } };
  const dashboard = await serveDashboard({ port: 0, config });
  return {
    proxy,
    config,
    // Test accounts carry their keys, which do not belong in a config file.
    list: (...added) =>
      contracts.push(
        ...added.map(({ accountId, label, dao, interface: kind }) => ({
          accountId,
          label,
          dao,
          interface: kind,
        })),
      ),
    url(route = "/", params = {}) {
      const query = new URLSearchParams(Object.entries(params).map(([name, value]) => [name, String(value)]));
      return `${dashboard.url}${route}${query.size > 0 ? `?${query}` : ""}`;
    },
    async stop() {
      await Promise.all([dashboard.stop(), proxy.stop()]);
    },
  };
}
