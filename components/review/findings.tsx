import { ChevronRight, Play } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Untrusted } from "@/components/ui/text";
import { TONES } from "@/components/ui/tone";
import { formatCount, formatNear } from "@/lib/near/units";
import type { CallRequest, Example as ExampleModel } from "@/lib/review/behaviour/model";
import { mergeSkipped } from "@/lib/review/merge-skipped";
import type { Finding } from "@/lib/review/model";
import { replayOption } from "@/lib/review/report/reproduce";
import { LEVELS } from "@/lib/review/report/wording";
import { Example } from "./example";
import { Part } from "./part";
import { LEVEL_TONES } from "./verdict";

export interface FindingActions {
  /** Starts a transfer of so many yoctoNEAR to the contract. */
  onTopUp?: (amount: bigint) => void;
  onReplay?: (call: CallRequest) => void;
}

/** All that is not a pass, the worst first. A note takes one line until it is opened. */
export function Findings({ findings, ...actions }: { findings: Finding[] } & FindingActions): ReactNode {
  const open = mergeSkipped(findings).filter(({ level }) => level !== "pass");
  if (open.length === 0) return null;
  return (
    <section aria-label="Findings">
      <ul className="divide-y">
        {open.map((finding) => (
          <li key={finding.id}>
            {finding.level === "note" ? (
              <details className="group">
                <summary className="-outline-offset-2 list-none px-4 py-2.5 hover:bg-sunken/60">
                  <Title finding={finding} folds />
                </summary>
                <div className="px-4 pb-3">
                  <Body finding={finding} {...actions} />
                </div>
              </details>
            ) : (
              <div className="space-y-0.5 px-4 py-3">
                <Title finding={finding} />
                <Body finding={finding} {...actions} />
              </div>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function PassedChecks({ findings, soFar }: { findings: Finding[]; soFar?: boolean }): ReactNode {
  const passed = findings.filter(({ level }) => level === "pass");
  if (passed.length === 0) return null;
  return (
    <Part title="Checks passed" gist={`${passed.length}${soFar ? " so far, on the file itself" : ""}`}>
      <ul className="flex flex-col gap-2.5">
        {passed.map((finding) => (
          <li key={finding.id}>
            <Title finding={finding} />
            <Body finding={finding} />
          </li>
        ))}
      </ul>
    </Part>
  );
}

function Title({ finding: { level, title }, folds }: { finding: Finding; folds?: boolean }): ReactNode {
  const { icon: Icon, text } = TONES[LEVEL_TONES[level]];
  const grave = level === "blocker" || level === "warning";
  return (
    <span className="flex items-start gap-2.5">
      <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
      <span className={`min-w-0 flex-1 ${grave ? "font-semibold" : "font-medium"}`}>
        <Untrusted text={title} />
        {folds && (
          <ChevronRight className="ml-1 inline size-3.5 text-muted group-open:rotate-90" aria-hidden />
        )}
      </span>
      <span className={`mt-0.5 shrink-0 text-xs ${level === "skipped" ? "sr-only" : text}`}>
        {LEVELS[level]}
      </span>
    </span>
  );
}

function Body({ finding, onTopUp, onReplay }: { finding: Finding } & FindingActions): ReactNode {
  const { level, detail, shortfall, examples: [shortest, ...others] = [] } = finding;
  const show = (example: ExampleModel): ReactNode => (
    <Example
      call={example.call}
      outcome={example}
      actions={
        onReplay && (
          <Button small icon={Play} onClick={() => onReplay(example.call)}>
            Replay
          </Button>
        )
      }
    />
  );
  return (
    <div className="flex flex-col gap-2 sm:pl-6.5">
      <p className={level === "blocker" ? "" : "text-muted"}>
        <Untrusted text={detail} maxLength={4000} />
      </p>
      {shortfall !== undefined && onTopUp && (
        <Button small className="self-start" onClick={() => onTopUp(shortfall)}>
          Top up {formatNear(shortfall)}
        </Button>
      )}
      {shortest && show(shortest)}
      {others.length > 0 && (
        <Disclosure summary={formatCount(others.length, "more example")}>
          {others.map((example) => (
            <div key={replayOption(example.call) + example.summary} className="space-y-1">
              <Untrusted text={example.summary} />
              {show(example)}
            </div>
          ))}
        </Disclosure>
      )}
    </div>
  );
}
