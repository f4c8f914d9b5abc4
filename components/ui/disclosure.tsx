import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}

export function Disclosure({ summary, open, children }: Props): ReactNode {
  return (
    <details open={open} className="min-w-0 [&[open]>summary>svg]:rotate-90">
      <summary className="flex min-h-6 list-none items-baseline gap-1 py-0.5 rounded font-medium text-muted hover:text-ink">
        <ChevronRight className="size-4 shrink-0 self-center transition-transform" aria-hidden />
        {summary}
      </summary>
      <div className="mt-2 flex flex-col gap-3">{children}</div>
    </details>
  );
}
