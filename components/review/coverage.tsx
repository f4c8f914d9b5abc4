import type { ReactNode } from "react";
import { Symbols } from "@/components/inspect/symbols";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Name, Untrusted } from "@/components/ui/text";
import { TONES } from "@/components/ui/tone";
import { formatCount } from "@/lib/near/units";
import type { Coverage as CoverageModel } from "@/lib/review/behaviour/model";
import { groupText, METHOD_STATUSES } from "@/lib/review/report/wording";
import { Part } from "./part";

/** Which methods were exercised, and which groups of records the new code read. */
export function Coverage({ coverage }: { coverage: CoverageModel }): ReactNode {
  const { methods, groups, wholeState, calls, interrupted } = coverage;
  const gist = `${formatCount(calls, "call")} on ${wholeState ? "the whole state" : "a sample of the state"}`;
  return (
    <Part title="Coverage" gist={gist}>
      {interrupted && (
        <Notice tone="warn" title="The comparison stopped short">
          <Untrusted text={interrupted} />
        </Notice>
      )}
      <Facts>
        {METHOD_STATUSES.map(([status, label, meaning]) => {
          const names = methods.filter((method) => method.status === status).map(({ name }) => name);
          return (
            names.length > 0 && (
              <Fact key={status} label={`${label} (${names.length})`}>
                <Symbols names={names} />
                <p className="mt-1 text-muted text-xs">{meaning}</p>
              </Fact>
            )
          );
        })}
        <Fact label={wholeState ? "Records" : "Sampled records"}>
          {groups.length === 0 && <span className="text-muted">None</span>}
          <ul className="flex flex-col gap-1">
            {groups.map((group) => {
              const { icon: Icon, text } = TONES[group.read > 0 ? "info" : "neutral"];
              return (
                <li key={group.name} className="flex gap-1.5">
                  <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
                  <span className="min-w-0">
                    <Name>{group.name}</Name> <span className="text-muted">{groupText(group)}</span>
                  </span>
                </li>
              );
            })}
          </ul>
        </Fact>
      </Facts>
    </Part>
  );
}
