import type { ReactNode } from "react";

/** A list of labelled values. Labels sit beside the values when there is room, and above when not. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="@container flex flex-col gap-2.5">{children}</dl>;
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid @sm:grid-cols-[7.5rem_minmax(0,1fr)] items-baseline gap-x-3 gap-y-0.5">
      <dt className="text-muted">{label}</dt>
      <dd className="wrap-anywhere min-w-0">{children}</dd>
    </div>
  );
}
