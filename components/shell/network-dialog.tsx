import { useMutation } from "@tanstack/react-query";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Disclosure } from "@/components/ui/disclosure";
import { TextField } from "@/components/ui/field";
import { ErrorNotice } from "@/components/ui/notice";
import { probeNode } from "@/lib/queries/reading/probe-node";
import type { HostConfig, NetworkId } from "@/lib/queries/stored/host-config";
import {
  type CustomNode,
  NETWORK_LABELS,
  networkSettings,
  resolveNetwork,
} from "@/lib/queries/stored/network";

interface Props {
  config: HostConfig;
  current: NetworkId | null;
  onClose: () => void;
}

const ABOUT = {
  mainnet: "Real contracts and funds. Accounts end in .near.",
  testnet: "For trying things out. Accounts end in .testnet.",
  local: "A chain on this computer, which airlock demo starts.",
};

export function NetworkDialog({ config, current, onClose }: Props): ReactNode {
  const router = useRouter();
  const pathname = usePathname();
  const params = useSearchParams();

  function choose(selected: NetworkId, custom = networkSettings.get().custom): void {
    networkSettings.set({ selected, custom });
    // An account id means something else on another network, unless the link still waits for its network.
    const query = new URLSearchParams(current ? "" : params);
    query.set("network", selected);
    if (selected !== current) router.push(`${current && params.has("id") ? "/" : pathname}?${query}`);
    onClose();
  }

  return (
    <Dialog title="Network" onClose={onClose}>
      <ul className="divide-y rounded-md border">
        {(["mainnet", "testnet", "local"] as const).map((id) => (
          <li key={id}>
            <button
              type="button"
              onClick={() => choose(id)}
              className="flex w-full items-center justify-between gap-3 px-3 py-2.5 text-left hover:bg-sunken"
            >
              <span className="min-w-0">
                <span className="block font-medium">{NETWORK_LABELS[id]}</span>
                <span className="block">{ABOUT[id]}</span>
                <span className="wrap-anywhere text-muted text-xs">
                  {resolveNetwork(id, config, null)
                    ?.rpcUrls.map((url) => new URL(url).host)
                    .join(", ")}
                </span>
              </span>
              {id === current && <Badge tone="good">Selected</Badge>}
            </button>
          </li>
        ))}
      </ul>
      <OwnNodeForm selected={current === "custom"} onChoose={(node) => choose("custom", node)} />
    </Dialog>
  );
}

function OwnNodeForm({
  selected,
  onChoose,
}: {
  selected: boolean;
  onChoose: (node: CustomNode) => void;
}): ReactNode {
  const saved = networkSettings.get().custom;
  const [rpcUrl, setRpcUrl] = useState(saved?.rpcUrl ?? "");
  const [walletUrl, setWalletUrl] = useState(saved?.walletUrl ?? "");
  const probe = useMutation({ mutationFn: () => probeNode(rpcUrl, walletUrl), onSuccess: onChoose });
  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        probe.mutate();
      }}
    >
      <h3 className="flex items-center justify-between font-semibold">
        {NETWORK_LABELS.custom} {selected && <Badge tone="good">Selected</Badge>}
      </h3>
      <TextField
        label="RPC address"
        hint="Public nodes limit requests, so reviews are quicker on your own. Everything that you see comes from this node, so use one that you trust. The address stays in this browser."
        placeholder="https://"
        mono
        value={rpcUrl}
        onChange={setRpcUrl}
      />
      <Disclosure summary="A wallet for a private chain" open={Boolean(saved?.walletUrl)}>
        <TextField
          label="Wallet address"
          hint="A wallet that speaks MyNearWallet's protocol. Mainnet, testnet and Airlock's local chain need none."
          mono
          value={walletUrl}
          onChange={setWalletUrl}
        />
      </Disclosure>
      {probe.error && <ErrorNotice title="This node cannot be used" error={probe.error} />}
      <div>
        <Button type="submit" busy={probe.isPending}>
          Use this node
        </Button>
      </div>
    </form>
  );
}
