import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Fact } from "@/components/ui/facts";
import { ProgressBar } from "@/components/ui/states";
import { Untrusted } from "@/components/ui/text";
import { TONES, type Tone } from "@/components/ui/tone";
import type { Level, Progress } from "@/lib/review/model";
import type { ReviewVerdict } from "@/lib/review/verdict";

export const LEVEL_TONES: Record<Level, Tone> = {
  blocker: "bad",
  warning: "warn",
  skipped: "neutral",
  note: "info",
  pass: "good",
};

/** The review in a line, never without how much it covered. */
export function Verdict({ verdict: { level, headline, coverage } }: { verdict: ReviewVerdict }): ReactNode {
  const { icon: Icon, surface, text } = TONES[LEVEL_TONES[level]];
  return (
    <div className={`flex gap-2 py-3 pr-4 pl-3.5 ${surface}`}>
      <Icon className={`mt-1 size-5 shrink-0 ${text}`} aria-hidden />
      <div className="min-w-0">
        <p className={`font-semibold text-lg ${level === "skipped" ? "" : text}`}>{headline}</p>
        {coverage.map((sentence) => (
          <p key={sentence}>
            <Untrusted text={sentence} />
          </p>
        ))}
      </div>
    </div>
  );
}

/** The same as a row of a `Facts` list, for the dialog in which someone signs. */
export function VerdictFact({ verdict: { headline, coverage } }: { verdict: ReviewVerdict }): ReactNode {
  return (
    <Fact label="Verdict">
      {headline}.{" "}
      <span className="text-muted">
        <Untrusted text={coverage.join(" ")} />
      </span>
    </Fact>
  );
}

export function Running({ progress: { step, fraction } }: { progress: Progress }): ReactNode {
  return (
    <div className="flex flex-col gap-2 px-4 py-3">
      <p className="flex items-center gap-2.5 font-medium">
        <LoaderCircle className="size-4 shrink-0 animate-spin text-muted" aria-hidden />
        {step}…
      </p>
      <ProgressBar label="Review progress" fraction={fraction} />
    </div>
  );
}
