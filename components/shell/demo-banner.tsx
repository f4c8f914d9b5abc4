import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { useNetwork } from "@/lib/queries/reading/connection";
import { COLUMN } from "./frame";

export function DemoBanner(): ReactNode {
  if (!useNetwork().demo) return null;
  return (
    <div className="border-t bg-info-soft">
      <p className={`${COLUMN} flex gap-2 py-1.5 text-xs`}>
        <FlaskConical className="mt-px size-3.5 shrink-0 text-info" aria-hidden />
        <span>
          <strong className="font-semibold text-info">This is a demo.</strong> It runs on a chain on your own
          computer, with no real money, and starts afresh each time.
        </span>
      </p>
    </div>
  );
}
