import type { ReactNode } from "react";
import { type Problem, problemText, toProblem } from "@/lib/near/error";
import { Button } from "./button";
import { Untrusted } from "./text";
import { TONES, type Tone } from "./tone";

interface Props {
  tone: Tone;
  title?: ReactNode;
  action?: ReactNode;
  /** Announce it to a screen reader when it appears. */
  live?: boolean;
  children?: ReactNode;
}

export function Notice({ tone, title, action, live = false, children }: Props): ReactNode {
  const { icon: Icon, surface, text } = TONES[tone];
  const role = tone === "bad" ? "alert" : "status";
  return (
    <div role={live ? role : undefined} className={`flex gap-2.5 rounded-md border p-3 ${surface}`}>
      <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
      <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="wrap-anywhere min-w-0 flex-1 basis-56 space-y-0.5">
          {title && <p className={`font-semibold ${tone === "neutral" ? "" : text}`}>{title}</p>}
          {children && <div>{children}</div>}
        </div>
        {action && <div className="flex flex-wrap gap-2">{action}</div>}
      </div>
    </div>
  );
}

interface ErrorProps {
  title: string;
  error: Error | Problem;
  onRetry?: () => void;
}

/** A failure with its cause and the next step. */
export function ErrorNotice({ title, error, onRetry }: ErrorProps): ReactNode {
  const problem = error instanceof Error ? toProblem(error) : error;
  const retry = onRetry && (
    <Button small onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" title={title} action={retry} live>
      <Untrusted text={problemText(problem)} />
    </Notice>
  );
}
