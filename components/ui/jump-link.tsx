import type { MouseEvent, ReactNode } from "react";

/** The parts of a pending change that another part points to. */
export type Landmark = "review" | "compare" | "decision";

/** Marks an element for a `JumpLink`. An id would not do, since a page can hold several pending changes. */
export function landmarkProps(name: Landmark): object {
  return { "data-landmark": name, tabIndex: -1 };
}

/** Moves the focus and the view to the nearest such landmark. */
export function JumpLink({ to, children }: { to: Landmark; children: ReactNode }): ReactNode {
  function jump(event: MouseEvent): void {
    event.preventDefault();
    const selector = `[data-landmark=${to}]`;
    const target = event.currentTarget.closest(`:has(${selector})`)?.querySelector<HTMLElement>(selector);
    target?.focus({ preventScroll: true });
    target?.scrollIntoView();
  }
  return (
    <a href={`#${to}`} className="link" onClick={jump}>
      {children}
    </a>
  );
}
