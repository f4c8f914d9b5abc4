import { type ReactNode, useEffect, useState } from "react";
import { Notice } from "@/components/ui/notice";
import { type NodeWait, waitCause, waitLeft } from "@/lib/near/node-wait";
import { useConnection } from "@/lib/queries/reading/connection";
import { useStore } from "@/lib/queries/stored/use-store";

/** Requests go in the gaps of a limit. The notice stays through them, so as not to flicker. */
const LINGER_MS = 1500;

function useLingering(wait: NodeWait | null): NodeWait | null {
  const [last, setLast] = useState(wait);
  useEffect(() => {
    const timer = setTimeout(() => setLast(wait), wait ? 0 : LINGER_MS);
    return () => clearTimeout(timer);
  }, [wait]);
  return wait ?? last;
}

function TimeLeft({ wait }: { wait: NodeWait }): ReactNode {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return <span className="text-muted tabular-nums">{waitLeft(wait)}</span>;
}

/** Says that requests are waiting for a node, and why. `urgent` leaves out what only holds a refresh back. */
export function NodeWaitNotice({ urgent = false }: { urgent?: boolean }): ReactNode {
  const wait = useLingering(useStore(useConnection().nodes.wait));
  if (!wait || (urgent && wait.priority === "list")) return null;
  return (
    <Notice tone={wait.reason === "silent" ? "warn" : "info"} title="Waiting for the RPC node">
      {/* The countdown is outside the live region, or it would be read out every second. */}
      <span role="status">{waitCause(wait)}</span> <TimeLeft wait={wait} />
    </Notice>
  );
}
