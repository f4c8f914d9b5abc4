import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { storageTrouble } from "@/lib/browser/persisted-store";
import { useStore } from "@/lib/queries/stored/use-store";

const WORDS = {
  unavailable:
    "This browser's storage is blocked or full. What you add here lasts until you close the tab; export your watch list to keep it.",
  unreadable:
    "Some settings saved in this browser could not be read and were set aside. Check your watch list and your network.",
};

export function StorageNotice(): ReactNode {
  const trouble = useStore(storageTrouble);
  if (!trouble) return null;
  const dismiss = (
    <Button small onClick={() => storageTrouble.set(null)}>
      Dismiss
    </Button>
  );
  return (
    <Notice tone="warn" action={dismiss} live>
      {WORDS[trouble]}
    </Notice>
  );
}
