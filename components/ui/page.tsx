import type { ReactNode } from "react";

interface Props {
  title: ReactNode;
  /** A link back, above the title. */
  back?: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A page's heading and the column of cards beneath it. */
export function Page({ title, back, lead, actions, children }: Props): ReactNode {
  return (
    <div className="flex flex-col gap-4">
      <div className="mb-1 flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 space-y-1">
          {back}
          <h1 className="wrap-anywhere font-semibold text-xl tracking-tight sm:text-2xl">{title}</h1>
          {lead && <div className="max-w-3xl text-muted">{lead}</div>}
        </div>
        {actions && <div className="flex flex-wrap items-start gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}
