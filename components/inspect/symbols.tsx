import type { ReactNode } from "react";
import { Name } from "@/components/ui/text";
import { Capped } from "./capped";

/** The names of methods or host functions. */
export function Symbols({ names }: { names: readonly string[] }): ReactNode {
  if (names.length === 0) return <span className="text-muted">None</span>;
  return (
    <Capped items={names} className="flex flex-wrap gap-1">
      {(name) => (
        <li key={name} className="min-w-0 rounded bg-sunken px-1.5 py-0.5">
          <Name>{name}</Name>
        </li>
      )}
    </Capped>
  );
}
