import { type ReactNode, useId } from "react";

interface Props {
  title: string;
  lead?: string;
  children: ReactNode;
}

/** A titled part of the review's card. */
export function Part({ title, lead, children }: Props): ReactNode {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId} className="flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h3 id={titleId} className="font-semibold">
          {title}
        </h3>
        {lead && <p className="text-muted text-xs">{lead}</p>}
      </div>
      {children}
    </section>
  );
}
