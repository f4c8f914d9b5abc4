import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Untrusted } from "@/components/ui/text";
import { TONES, type Tone } from "@/components/ui/tone";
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

/** All that is not a pass, the worst first. */
export function Findings({ findings, ...actions }: { findings: Finding[] } & FindingActions): ReactNode {
  const open = mergeSkipped(findings).filter(({ level }) => level !== "pass");
  if (open.length === 0) return null;
  return (
    <section aria-label="Findings">
      <ul className="divide-y">
        {open.map((finding) => (
          <li
            key={finding.id}
            className={`space-y-0.5 px-4 py-3 ${toneOf(finding) === "bad" ? "shadow-[inset_3px_0_var(--color-bad)]" : ""}`}
          >
            <Title finding={finding} />
            <Body finding={finding} {...actions} />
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

/** An upgrade method that anyone may call is as grave as a blocker, and yet must not stop the upgrade that closes it. */
function toneOf({ id, level }: Finding): Tone {
  return id === "open-to-anyone" && level === "warning" ? "bad" : LEVEL_TONES[level];
}

function Title({ finding }: { finding: Finding }): ReactNode {
  const { level, title } = finding;
  const { icon: Icon, text } = TONES[toneOf(finding)];
  const grave = level === "blocker" || level === "warning";
  return (
    <span className="flex items-start gap-2.5">
      <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
      <span className={`min-w-0 flex-1 ${grave ? "font-semibold" : "font-medium"}`}>
        <Untrusted text={title} />
      </span>
      <span className={`mt-0.5 shrink-0 text-xs ${level === "skipped" ? "sr-only" : text}`}>
        {LEVELS[level]}
      </span>
    </span>
  );
}

function Body({ finding, onTopUp, onReplay }: { finding: Finding } & FindingActions): ReactNode {
  const { level, detail, shortfall, examples = [] } = finding;
  // A note keeps even its first example folded.
  const shortest = level === "note" ? undefined : examples[0];
  const others = examples.slice(shortest ? 1 : 0);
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
        <Disclosure summary={formatCount(others.length, shortest ? "more example" : "example")}>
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
