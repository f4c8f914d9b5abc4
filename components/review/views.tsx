import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { CodeBlock, Name } from "@/components/ui/text";
import type { Tone } from "@/components/ui/tone";
import type { ViewRequest } from "@/lib/review/model";
import type { ViewAnswer, ViewChange, ViewComparison } from "@/lib/review/rehearsal/model";
import { AddView } from "./add-view";
import { Diff } from "./diff";

const CHANGES: Record<ViewChange, { tone: Tone; words: string }> = {
  broken: { tone: "bad", words: "Fails afterwards" },
  removed: { tone: "warn", words: "Removed" },
  changed: { tone: "info", words: "Changed" },
  unknown: { tone: "neutral", words: "Not run" },
  failing: { tone: "neutral", words: "No answer" },
  extended: { tone: "good", words: "Preserved, with new fields" },
  new: { tone: "info", words: "New" },
  same: { tone: "good", words: "Unchanged" },
};
/** A long list of open diffs would bury the rest of the page. */
const MAX_OPEN = 3;

interface Props {
  compared: ViewComparison[];
  added: ViewRequest[];
  onChange: (added: ViewRequest[]) => void;
}

export function Views({ compared, added, onChange }: Props): ReactNode {
  const others = (view: ViewRequest): ViewRequest[] =>
    added.filter(({ method, args }) => method !== view.method || args !== view.args);
  return (
    <>
      {compared.length === 0 && <p className="text-muted">No view answers without arguments.</p>}
      <ul className="flex flex-col gap-2">
        {compared.map((view, index) => (
          <li key={`${view.method} ${view.args}`} className="relative">
            <Disclosure
              open={
                !view.automatic || (index < MAX_OPEN && (view.change === "broken" || view.diff.length > 0))
              }
              summary={<Heading view={view} />}
            >
              <Answers view={view} />
              {!view.automatic && (
                <Button small icon={X} className="self-start" onClick={() => onChange(others(view))}>
                  Remove this view
                </Button>
              )}
            </Disclosure>
          </li>
        ))}
      </ul>
      <AddView onAdd={(view) => onChange([...others(view), view])} />
    </>
  );
}

function Heading({ view: { method, args, change } }: { view: ViewComparison }): ReactNode {
  return (
    <span className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-3 gap-y-1 text-ink">
      <Name>{args === "{}" ? method : `${method} ${args}`}</Name>
      <Badge tone={CHANGES[change].tone}>{CHANGES[change].words}</Badge>
    </span>
  );
}

function Answers({ view: { change, before, after, diff } }: { view: ViewComparison }): ReactNode {
  if (diff.length > 0) return <Diff lines={diff} />;
  if (change === "same") return <Answer label="Before and after" answer={after} />;
  return (
    <div className="grid gap-2 sm:grid-cols-2">
      <Answer label="Before" answer={before} />
      <Answer label="After" answer={after} />
    </div>
  );
}

const KINDS: Record<ViewAnswer["kind"], string> = {
  value: "",
  failure: ", it fails",
  absent: ", there is no such method",
  unknown: ", it could not be run",
};

function Answer({ label, answer }: { label: string; answer: ViewAnswer }): ReactNode {
  return (
    <div className="min-w-0 space-y-1">
      <p className="text-muted text-xs">{label + KINDS[answer.kind]}</p>
      {answer.kind !== "absent" && <CodeBlock text={answer.text || "(nothing)"} />}
    </div>
  );
}
