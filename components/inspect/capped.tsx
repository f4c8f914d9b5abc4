import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";

const STEP = 200;

interface Props<T> {
  items: readonly T[];
  className: string;
  children: (item: T) => ReactNode;
}

/** A list that grows on request: a file can hold a hundred thousand names, and each must be reachable. */
export function Capped<T>({ items, className, children }: Props<T>): ReactNode {
  const [shown, setShown] = useState(STEP);
  return (
    <>
      <ul className={className}>{items.slice(0, shown).map(children)}</ul>
      {items.length > shown && (
        <Button small className="mt-2" onClick={() => setShown(shown + STEP)}>
          Show more ({items.length - shown} left)
        </Button>
      )}
    </>
  );
}
