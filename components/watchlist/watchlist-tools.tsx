import { Share2, Upload } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { sharedList } from "@/lib/audit/watchlist-share";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

const AddListDialog = dynamic(async () => (await import("./add-list-dialog")).AddListDialog);
const ImportDialog = dynamic(async () => (await import("./import-dialog")).ImportDialog);
const ShareDialog = dynamic(async () => (await import("./share-dialog")).ShareDialog);

/** Asks about the list in a shared link, if the address has one. */
function SharedList(): ReactNode {
  const { label } = useNetwork();
  const [list, setList] = useState<string | null>(null);
  useEffect(() => {
    const read = (): void => setList(sharedList(location.hash));
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  if (!list) return null;

  function close(): void {
    history.replaceState(null, "", location.pathname + location.search);
    setList(null);
  }
  return (
    <AddListDialog title="Add a shared list?" list={list} onClose={close}>
      <p>
        This link offers contracts on <strong>{label}</strong>. Anyone can make such a link, so check the
        names. Adding them changes nothing but your list in this browser.
      </p>
    </AddListDialog>
  );
}

export function WatchlistTools(): ReactNode {
  const { contracts } = useWatchlist();
  const [open, setOpen] = useState<"import" | "share" | null>(null);
  const close = (): void => setOpen(null);
  return (
    <>
      <Button icon={Upload} onClick={() => setOpen("import")}>
        Import a list
      </Button>
      {contracts.length > 0 && (
        <Button icon={Share2} onClick={() => setOpen("share")}>
          Share or export
        </Button>
      )}
      {open === "import" && <ImportDialog onClose={close} />}
      {open === "share" && <ShareDialog onClose={close} />}
      <SharedList />
    </>
  );
}
