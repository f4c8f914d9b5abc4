import type { ReactNode } from "react";
import type { Inspection } from "@/lib/wasm/inspect";

/** SDKs import far more than a contract uses, so a list of powers should neither alarm nor reassure too much. */
export function PowersCaveat({ inspection }: { inspection: Inspection }): ReactNode {
  return (
    <p className="mt-1 text-muted text-xs">
      {inspection.toolchain?.language === "JavaScript"
        ? "A JavaScript contract imports all that its SDK offers, used or not. Only its source shows what it does."
        : "Read from its imports: what the code is able to do, not what it does. SDKs import more than they use."}
    </p>
  );
}
