import type { ReactNode } from "react";
import type { Inspection } from "@/lib/wasm/inspect";

/** Keeps "no new powers" from reassuring anyone where imports cannot tell. */
export function PowersCaveat({ inspection }: { inspection: Inspection }): ReactNode {
  if (inspection.toolchain?.language !== "JavaScript") return null;
  return (
    <p className="text-muted">
      A JavaScript contract imports all that its SDK offers, used or not. Read its source to learn what it
      does.
    </p>
  );
}
