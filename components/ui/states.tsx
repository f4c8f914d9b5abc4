import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="status" className="flex items-center gap-2 text-muted">
      <LoaderCircle className="size-4 shrink-0 animate-spin" aria-hidden />
      {children}
    </p>
  );
}

/** `fraction` is from 0 to 1. */
export function ProgressBar({ label, fraction }: { label: string; fraction: number }): ReactNode {
  return (
    <progress
      aria-label={label}
      max={100}
      value={Math.floor(Math.min(1, Math.max(0, fraction)) * 100)}
      className="block h-1.5 w-full appearance-none overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-info [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-info"
    />
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="flex flex-col items-center gap-1.5 px-4 py-8 text-center">
      <Icon className="mb-1 size-6 text-muted" aria-hidden />
      <p className="font-semibold">{title}</p>
      {children && <p className="wrap-anywhere max-w-lg text-muted">{children}</p>}
      {action && <div className="mt-2 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
