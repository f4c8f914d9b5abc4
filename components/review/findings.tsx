import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Untrusted } from "@/components/ui/text";
import { TONES, type Tone } from "@/components/ui/tone";
import { formatCount, formatNear } from "@/lib/near/units";
import { mergeSkipped } from "@/lib/review/merge-skipped";
import type { Finding, Level } from "@/lib/review/model";
import { Part } from "./part";

const LEVELS: Record<Level, { tone: Tone; label: string }> = {
  blocker: { tone: "bad", label: "Blocker" },
  warning: { tone: "warn", label: "Warning" },
  skipped: { tone: "neutral", label: "Skipped" },
  note: { tone: "info", label: "Note" },
  pass: { tone: "good", label: "Passed" },
};

/** The worst of the findings, for the card's heading. */
export function summarise(findings: Finding[]): { tone: Tone; words: string } {
  const at = (level: Level): number => findings.filter((finding) => finding.level === level).length;
  if (at("blocker") > 0) return { tone: "bad", words: formatCount(at("blocker"), "blocker") };
  const words = [
    ...(at("warning") > 0 ? [formatCount(at("warning"), "warning")] : []),
    ...(at("skipped") > 0 ? [`${at("skipped")} not checked`] : []),
  ];
  if (words.length === 0) return { tone: "good", words: "No problems found" };
  return { tone: at("warning") > 0 ? "warn" : "neutral", words: words.join(", ") };
}

interface Props {
  findings: Finding[];
  onTopUp: (amount: bigint) => void;
}

export function Findings({ findings, onTopUp }: Props): ReactNode {
  const open = mergeSkipped(findings).filter(({ level }) => level !== "pass");
  const passed = findings.filter(({ level }) => level === "pass");
  const rows = (shown: Finding[]): ReactNode =>
    shown.length > 0 && (
      <ul className="flex flex-col gap-2.5">
        {shown.map((finding) => (
          <Row key={finding.id} finding={finding} onTopUp={onTopUp} />
        ))}
      </ul>
    );
  return (
    <Part title="Checks">
      {rows(open)}
      {passed.length > 0 && (
        <Disclosure summary={`${formatCount(passed.length, "check")} passed`}>{rows(passed)}</Disclosure>
      )}
    </Part>
  );
}

function Row({ finding, onTopUp }: { finding: Finding } & Pick<Props, "onTopUp">): ReactNode {
  const { level, title, detail, shortfall } = finding;
  const { tone, label } = LEVELS[level];
  const { icon: Icon, text, surface } = TONES[tone];
  const loud = level === "blocker" ? `-mx-2 rounded-md border px-[7px] py-2 ${surface}` : "";
  return (
    <li className={`flex gap-2.5 ${loud}`}>
      <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
      <div className="min-w-0 flex-1">
        <p className="flex items-baseline justify-between gap-3">
          <span className="wrap-anywhere font-medium">{title}</span>
          <span className={`shrink-0 text-xs ${text}`}>{label}</span>
        </p>
        <p className={level === "blocker" ? "" : "text-muted"}>
          <Untrusted text={detail} maxLength={4000} />
        </p>
        {shortfall !== undefined && (
          <Button small className="mt-2" onClick={() => onTopUp(shortfall)}>
            Top up {formatNear(shortfall)}
          </Button>
        )}
      </div>
    </li>
  );
}
