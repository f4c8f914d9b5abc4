import { Hourglass, LoaderCircle, TimerOff, Users } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { describeAwaited } from "@/lib/governance/awaited";
import type { Ballot, Policy } from "@/lib/governance/model";
import { ballotState } from "@/lib/governance/state";
import { DAY_MS, formatDuration, NS_PER_MS } from "@/lib/near/units";

interface Props {
  ballot: Ballot;
  nowNs: bigint;
}

export function BallotBadge({ ballot, policy, nowNs }: Props & { policy: Policy | null }): ReactNode {
  const state = ballotState(ballot, nowNs);
  if (state === "cooling")
    return (
      <Badge tone="info" icon={Hourglass}>
        Cooling down
      </Badge>
    );
  if (state === "deploying")
    return (
      <Badge tone="info" icon={LoaderCircle}>
        Deploying
      </Badge>
    );
  if (state === "expired") return <Badge icon={TimerOff}>Expired</Badge>;
  return (
    <Badge tone="info" icon={Users}>
      {describeAwaited(ballot, policy)}
    </Badge>
  );
}

/** Rounded up to a second, so that it never reads zero early. */
function msLeft(untilNs: bigint, nowNs: bigint): number {
  return Math.ceil(Number((untilNs - nowNs) / NS_PER_MS) / 1000) * 1000;
}

/** Such as "6 days 23:59:07", which keeps its width as it ticks. */
export function formatCountdown(untilNs: bigint, nowNs: bigint): string {
  const ms = msLeft(untilNs, nowNs);
  const clock = new Date(ms % DAY_MS).toISOString().slice(11, 19);
  return ms < DAY_MS ? clock : `${formatDuration(ms, 1)} ${clock}`;
}

/** The time left in the cooldown, or until expiry; null if neither is running. */
export function timeLeft(ballot: Ballot, nowNs: bigint): string | null {
  const state = ballotState(ballot, nowNs);
  const untilNs = state === "cooling" ? ballot.readyAtNs : state === "ready" ? ballot.expiresAtNs : null;
  if (untilNs === null) return null;
  return `${formatDuration(msLeft(untilNs, nowNs))} ${state === "cooling" ? "left" : "until it expires"}`;
}

/** A timer's ticks are not announced by screen readers. */
export function BallotClock({ ballot, nowNs }: Props): ReactNode {
  const left = timeLeft(ballot, nowNs);
  return (
    left && (
      <span role="timer" className="text-muted tabular-nums">
        {left}
      </span>
    )
  );
}
