import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog } from "@/components/ui/dialog";
import { download } from "@/components/ui/download";
import { TextArea } from "@/components/ui/field";
import { shareFragment, watchlistJson } from "@/lib/audit/watchlist-share";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { contracts } = useWatchlist();
  const { id, listKey } = useNetwork();
  // The list of an own node for mainnet is mainnet's, and opens for anyone through their own choice of node.
  const network = listKey.startsWith("custom:") ? id : listKey;
  const link = `${location.origin}${location.pathname}?network=${network}${shareFragment(contracts)}`;

  function save(): void {
    download(`airlock-watchlist-${network}.json`, "application/json", watchlistJson(listKey, contracts));
  }
  return (
    <Dialog title="Share this list" onClose={onClose}>
      <div className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-2">
        <TextArea
          label="Link"
          hint="It names the network and the accounts, never your RPC node. Whoever opens it is asked before anything is added."
          mono
          readOnly
          value={link}
          onChange={() => {}}
          onFocus={(event) => event.target.select()}
        />
        <CopyButton text={link} what="the link" />
      </div>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-t pt-4">
        <Button icon={Download} onClick={save}>
          Export as a file
        </Button>
        <p className="text-muted">The file also keeps each contract's label, interface and DAO.</p>
      </div>
    </Dialog>
  );
}
