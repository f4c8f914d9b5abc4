import type { ReactNode } from "react";
import { landmarkProps } from "@/components/ui/jump-link";

interface Props {
  decision: ReactNode;
  /** Further cards, which a narrow screen shows after the decision. */
  more?: ReactNode;
  /** What the decision turns on, such as the review. */
  children: ReactNode;
}

/** What is decided on at the left, and the decision beside it, where it stays in view. */
export function DecisionLayout({ decision, more, children }: Props): ReactNode {
  return (
    <div className="grid items-start gap-x-4 lg:grid-cols-[minmax(0,1fr)_20rem] lg:grid-rows-[auto_1fr]">
      <div className="flex min-w-0 flex-col gap-4 not-empty:mb-4">{children}</div>
      <div
        {...landmarkProps("decision")}
        className="min-w-0 scroll-mt-4 outline-none lg:sticky lg:top-4 lg:row-span-2"
      >
        {decision}
      </div>
      <div className="flex min-w-0 flex-col gap-4 max-lg:not-empty:mt-4">{more}</div>
    </div>
  );
}
