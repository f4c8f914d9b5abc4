import type { ReactNode } from "react";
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

interface Props {
  ballot: Ballot;
  /** The owners who have not approved. */
  missing?: string[];
  withoutAccount?: string[];
  /** Leaves out the time of a vote that gives no reason. */
  brief?: boolean;
}

/** Each voter's last step, then the missing owners who have taken none. */
export function Votes({ ballot: { votes }, missing = [], withoutAccount = [], brief }: Props): ReactNode {
  const silent = missing.filter((owner) => !votes.some(({ by }) => by === owner));
  const rows = [
    ...votes,
    ...silent.map((by) => ({
      by,
      vote: withoutAccount.includes(by) ? ("absent" as const) : ("missing" as const),
      atNs: null,
      reason: null,
    })),
  ];
  return (
    <ul className="space-y-1">
      {rows.map(({ by, vote, atNs, reason }) => {
        const { icon: Icon, text } = TONES[LOOKS[vote].tone];
        return (
          <li key={by} className="flex gap-1.5">
            <Icon className={`mt-0.5 size-4 shrink-0 ${text}`} aria-hidden />
            <div className="min-w-0">
              <Name>{by}</Name> <span className="text-muted">{LOOKS[vote].words}</span>
              {atNs !== null && (reason || !brief) && (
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
