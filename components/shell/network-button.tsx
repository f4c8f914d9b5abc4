import { Globe } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { HostConfig } from "@/lib/queries/stored/host-config";
import type { Network } from "@/lib/queries/stored/network";

const NetworkDialog = dynamic(async () => (await import("./network-dialog")).NetworkDialog, { ssr: false });

export function NetworkButton({
  config,
  network,
}: {
  config: HostConfig;
  network: Network | null;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Globe} aria-haspopup="dialog" className="shrink-0" onClick={() => setOpen(true)}>
        <span className="sr-only">Network: </span>
        <span className="max-w-24 truncate sm:max-w-56">{network?.label ?? "Choose a network"}</span>
      </Button>
      {open && <NetworkDialog config={config} current={network?.id ?? null} onClose={() => setOpen(false)} />}
    </>
  );
}
