import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/disclosure";
import { Name } from "@/components/ui/text";
import type { Tone } from "@/components/ui/tone";
import type { ViewChange, ViewComparison } from "@/lib/review/rehearsal/model";
import { callText } from "@/lib/review/report/wording";
import { Answers } from "./answers";
import { Part } from "./part";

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

/** The views that the review called of its own accord. */
export function Views({ compared }: { compared: ViewComparison[] }): ReactNode {
  const views = compared.filter(({ automatic }) => automatic);
  if (views.length === 0) return null;
  const same = views.filter(({ change }) => change === "same").length;
  return (
    <Part title="Views before and after" gist={`${same} of ${views.length} unchanged`}>
      <ul className="flex flex-col gap-2">
        {views.map((view, index) => (
          <li key={`${view.method} ${view.args}`} className="relative">
            <Disclosure
              open={index < MAX_OPEN && (view.change === "broken" || view.diff.length > 0)}
              summary={<Heading view={view} />}
            >
              <Answers {...view} />
            </Disclosure>
          </li>
        ))}
      </ul>
    </Part>
  );
}

function Heading({ view }: { view: ViewComparison }): ReactNode {
  const { tone, words } = CHANGES[view.change];
  return (
    <span className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-3 gap-y-1 text-ink">
      <Name>{callText(view)}</Name>
      <Badge tone={tone}>{words}</Badge>
    </span>
  );
}
