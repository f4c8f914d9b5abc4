import type { ReactNode } from "react";
import { JumpLink, type Landmark } from "@/components/ui/jump-link";
import { TONES, type Tone } from "@/components/ui/tone";
import { formatCount } from "@/lib/near/units";
import { concernsOf, type GateInput } from "@/lib/review/gate";

type Line = [Tone, words: string, to?: Landmark];

const COMPARISONS: Record<GateInput["comparison"], Line[]> = {
  match: [["good", "It matches your checksum"]],
  mismatch: [["bad", "It does not match your checksum", "compare"]],
  none: [["neutral", "Not compared with your own build", "compare"]],
  "not-needed": [],
};

function reviewLine(findings: GateInput["findings"]): Line {
  if (!findings) return ["neutral", "The review has not finished"];
  const blockers = findings.filter(({ level }) => level === "blocker").length;
  if (blockers > 0) return ["bad", `The review found ${formatCount(blockers, "blocker")}`, "review"];
  const concerns = concernsOf({ findings, comparison: "not-needed" }).length;
  return concerns > 0
    ? ["warn", `${formatCount(concerns, "finding")} to acknowledge`, "review"]
    : ["good", "No finding to acknowledge"];
}

/** Where the comparison and the review stand, beside the buttons that depend on them. */
export function Standing({ findings, comparison }: Pick<GateInput, "findings" | "comparison">): ReactNode {
  return (
    <ul className="space-y-1.5">
      {[...COMPARISONS[comparison], reviewLine(findings)].map(([tone, words, to]) => {
        const { icon: Icon, text } = TONES[tone];
        return (
          <li key={words} className="flex gap-1.5">
            <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
            {to ? <JumpLink to={to}>{words}</JumpLink> : words}
          </li>
        );
      })}
    </ul>
  );
}
