import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import { TONES, type Tone } from "@/components/ui/tone";
import type { Ballot, Vote } from "@/lib/governance/model";

const LOOKS: Record<Vote["vote"] | "missing" | "absent", { tone: Tone; words: string }> = {
  approved: { tone: "good", words: "approved" },
  rejected: { tone: "bad", words: "rejected" },
  revoked: { tone: "neutral", words: "took the approval back" },
  lapsed: { tone: "neutral", words: "is no longer an owner" },
  missing: { tone: "neutral", words: "has not voted" },
  absent: { tone: "warn", words: "has no account, and cannot vote" },
};

/** More would push the buttons off the first screen. */
const MAX_BRIEF = 3;

type Row = Pick<Vote, "by" | "reason"> & { vote: keyof typeof LOOKS; atNs: bigint | null };

interface Props {
  ballot: Ballot;
  /** The owners who have not approved. */
  missing?: string[];
  withoutAccount?: string[];
  /** Leaves out the time of a vote that gives no reason, and folds a long list. */
  brief?: boolean;
}

/** Each voter's last step, then the missing owners who have taken none. */
export function Votes({ ballot: { votes }, missing = [], withoutAccount = [], brief }: Props): ReactNode {
  const silent = missing.filter((owner) => !votes.some(({ by }) => by === owner));
  const rows: Row[] = [
    ...votes.map((vote) => (brief && !vote.reason ? { ...vote, atNs: null } : vote)),
    ...silent.map(
      (by): Row => ({
        by,
        vote: withoutAccount.includes(by) ? "absent" : "missing",
        atNs: null,
        reason: null,
      }),
    ),
  ];
  if (!brief || rows.length <= MAX_BRIEF + 1) return <Rows rows={rows} />;
  return (
    <>
      <Rows rows={rows.slice(0, MAX_BRIEF)} />
      <Disclosure summary={`${rows.length - MAX_BRIEF} more owners`}>
        <Rows rows={rows.slice(MAX_BRIEF)} />
      </Disclosure>
    </>
  );
}

function Rows({ rows }: { rows: Row[] }): ReactNode {
  return (
    <ul className="space-y-1 text-[13px]">
      {rows.map(({ by, vote, atNs, reason }) => {
        const { icon: Icon, text } = TONES[LOOKS[vote].tone];
        return (
          <li key={by} className="flex gap-1.5">
            <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
            <div className="min-w-0">
              <Name>{by}</Name> <span className="text-muted">{LOOKS[vote].words}</span>
              {atNs !== null && (
                <p className="text-muted text-xs">
                  <Time ns={atNs} />
                  {reason && <Untrusted text={`: ${reason}`} />}
                </p>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
