"use client";

import { QueryClient, QueryClientProvider, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { type ReactNode, Suspense, useMemo } from "react";
import { preload } from "react-dom";
import { SigningHost } from "@/components/signing/signing-host";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Loading } from "@/components/ui/states";
import { ConnectionContext, connect } from "@/lib/queries/reading/connection";
import {
  CONFIG_URL,
  type HostConfig,
  hostConfigOptions,
  NETWORK_IDS,
  NO_CONFIG,
} from "@/lib/queries/stored/host-config";
import { networkSettings, resolveNetwork } from "@/lib/queries/stored/network";
import { useStore } from "@/lib/queries/stored/use-store";
import { DemoBanner } from "./demo-banner";
import { Frame } from "./frame";
import { NetworkButton } from "./network-button";
import { NodeWaitNotice } from "./node-wait-notice";
import { OtherNetworkNotice } from "./other-network-notice";
import { StorageNotice } from "./storage-notice";
import { Toolbar } from "./toolbar";

const queryClient = new QueryClient({
  defaultOptions: {
    // The RPC client does its own retrying. A local chain answers while the browser says that it is offline.
    queries: { retry: false, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
});

const starting = (
  <Frame>
    <Loading>Starting…</Loading>
    <noscript>Airlock needs JavaScript: it reads the chain from your browser.</noscript>
  </Frame>
);

export function Shell({ children }: { children: ReactNode }): ReactNode {
  preload(CONFIG_URL, { as: "fetch", crossOrigin: "anonymous" });
  return (
    <QueryClientProvider client={queryClient}>
      <Suspense fallback={starting}>
        <Configured>{children}</Configured>
      </Suspense>
    </QueryClientProvider>
  );
}

function Configured({ children }: { children: ReactNode }): ReactNode {
  const linked = useSearchParams().get("network");
  const { data: config, error, refetch } = useQuery(hostConfigOptions);
  if (config) return <Connected {...{ config, linked, children }} />;
  if (!error) return starting;
  return (
    <Frame>
      <Page title="Airlock could not start">
        <ErrorNotice title="The host's settings could not be read" error={error} onRetry={() => refetch()} />
        <div>
          <Button onClick={() => queryClient.setQueryData(hostConfigOptions.queryKey, NO_CONFIG)}>
            Go on without them
          </Button>
        </div>
      </Page>
    </Frame>
  );
}

interface ConnectedProps {
  config: HostConfig;
  linked: string | null;
  children: ReactNode;
}

function Connected({ config, linked, children }: ConnectedProps): ReactNode {
  const { selected, custom } = useStore(networkSettings);
  const id = NETWORK_IDS.find((known) => known === linked) ?? selected ?? config.defaultNetwork ?? "testnet";
  const node = id === "custom" ? custom : null;
  const connection = useMemo(() => {
    const network = resolveNetwork(id, config, node);
    return network && connect(network);
  }, [id, config, node]);

  if (!connection) {
    return (
      <Frame>
        <Page title="Choose a network">
          <Notice tone="info" action={<NetworkButton config={config} network={null} />}>
            This link was made with its sender's own RPC node. A link never carries a node's address, so
            choose the network or enter a node that you trust.
          </Notice>
        </Page>
      </Frame>
    );
  }
  return (
    <ConnectionContext value={connection}>
      <Frame toolbar={<Toolbar config={config} />} banner={<DemoBanner />}>
        <StorageNotice />
        <OtherNetworkNotice />
        <SigningHost />
        {children}
        {/* Over the page, so that it is seen wherever the reader is and moves no button as it comes and goes. */}
        <div className="pointer-events-none fixed inset-x-4 bottom-4 z-10 ml-auto max-w-md rounded-md bg-card shadow-lg empty:hidden">
          <NodeWaitNotice />
        </div>
      </Frame>
    </ConnectionContext>
  );
}
