import { type ReactNode, useState } from "react";
import { Untrusted } from "@/components/ui/text";
import type { Answer, Example } from "@/lib/review/behaviour/model";
import { answerText } from "@/lib/review/report/wording";
import { Diff } from "./diff";

const FIRST_LINES = 7;
const FIRST_CHARACTERS = 400;

/** What a call gave before and after: side by side, or as a diff where the answers are long. */
export function Answers({ before, after, diff }: Pick<Example, "before" | "after" | "diff">): ReactNode {
  const [was, now] = [answerText(before), answerText(after)];
  if (was === now) return <Side label="Before and after" answer={after} />;
  if (diff.length > 0 && `${was}${now}`.includes("\n")) return <Diff lines={diff} />;
  return (
    <div className="grid gap-2 sm:grid-cols-2">
      <Side label="Before" answer={before} />
      <Side label="After" answer={after} />
    </div>
  );
}

function Side({ label, answer }: { label: string; answer: Answer }): ReactNode {
  const [whole, setWhole] = useState(false);
  const text = answerText(answer);
  const long = text.length > FIRST_CHARACTERS || text.split("\n").length > FIRST_LINES;
  return (
    <div className="min-w-0 rounded-md bg-sunken px-2.5 py-1.5 text-xs">
      <p className="text-muted">{label}</p>
      <pre className={`font-mono leading-relaxed ${long && !whole ? "line-clamp-6" : ""}`}>
        <Untrusted text={text} maxLength={8000} />
      </pre>
      {long && (
        <button type="button" className="link min-h-6 text-muted" onClick={() => setWhole(!whole)}>
          {whole ? "Show less" : "Show all"}
        </button>
      )}
    </div>
  );
}
