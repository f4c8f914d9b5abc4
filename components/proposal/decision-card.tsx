import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";

interface Props {
  title: string;
  /** `DecisionPart`s: when it can go, and who has agreed. */
  progress?: ReactNode;
  /** The `Standing` and the buttons. */
  children: ReactNode;
}

export function DecisionCard({ title, progress, children }: Props): ReactNode {
  return (
    <Card title={title} flush>
      {progress}
      <div className="flex flex-col gap-3 p-4">{children}</div>
    </Card>
  );
}

interface PartProps {
  title: string;
  /** Such as "1 of 2". */
  value: ReactNode;
  children?: ReactNode;
}

export function DecisionPart({ title, value, children }: PartProps): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1.5 border-b px-4 py-3">
      <div className="flex items-baseline justify-between gap-3">
        <h3 className="text-muted">{title}</h3>
        <p className="font-semibold text-base tabular-nums">{value}</p>
      </div>
      {children}
    </div>
  );
}
