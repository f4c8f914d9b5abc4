import { type ReactNode, useId } from "react";
import { type Landmark, landmarkProps } from "./jump-link";

interface Props {
  /** For a link to it. */
  landmark?: Landmark;
  title: ReactNode;
  /** Sits at the right of the title: a badge or small buttons. */
  aside?: ReactNode;
  /** For lists and tables, which run to the card's edges. */
  flush?: boolean;
  children: ReactNode;
}

/** A titled region of a page. */
export function Card({ landmark, title, aside, flush = false, children }: Props): ReactNode {
  const titleId = useId();
  return (
    <section
      {...(landmark && landmarkProps(landmark))}
      aria-labelledby={titleId}
      className="min-w-0 scroll-mt-4 outline-none rounded-lg border bg-card"
    >
      <div className="flex min-h-12 flex-wrap items-center justify-between gap-x-3 gap-y-1 border-b px-4 py-2">
        <h2 id={titleId} className="font-semibold">
          {title}
        </h2>
        {aside && <div className="flex flex-wrap items-center gap-2">{aside}</div>}
      </div>
      <div className={flush ? "" : "flex flex-col gap-4 p-4"}>{children}</div>
    </section>
  );
}
