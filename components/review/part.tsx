import { ChevronRight } from "lucide-react";
import { type ReactNode, type Ref, useId } from "react";

interface Props {
  title: string;
  /** What it holds, in a few words, so that it need not be opened to know. */
  gist?: string;
  ref?: Ref<HTMLDetailsElement>;
  children: ReactNode;
}

/** A part of the review's evidence, folded until it is wanted. */
export function Part({ title, gist, ref, children }: Props): ReactNode {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId}>
      <details ref={ref} className="[&[open]>summary>svg]:rotate-90">
        <summary className="-outline-offset-2 flex list-none items-start gap-2.5 px-4 py-2.5 hover:bg-sunken/60">
          <ChevronRight className="mt-0.5 size-4 shrink-0 text-muted transition-transform" aria-hidden />
          <span className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-4">
            <h3 id={titleId} className="font-medium">
              {title}
            </h3>
            {gist && <span className="text-muted text-xs">{gist}</span>}
          </span>
        </summary>
        <div className="flex flex-col gap-3 px-4 pt-1 pb-4">{children}</div>
      </details>
    </section>
  );
}
