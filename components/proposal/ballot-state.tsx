import { Hourglass, LoaderCircle, TimerOff, Users } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Ballot, Policy } from "@/lib/governance/model";
import { ballotState } from "@/lib/governance/state";
import { formatDuration, NS_PER_MS } from "@/lib/near/units";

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
  // The accept itself counts as one more approval.
  if (policy && ballot.approvals.length + 1 < policy.threshold)
    return (
      <Badge tone="info" icon={Users}>
        Needs approvals
      </Badge>
    );
  return <Badge tone="good">Ready to accept</Badge>;
}

/** Rounded up, so that it never reads zero early. */
export function formatTimeLeft(untilNs: bigint, nowNs: bigint, units: number): string {
  return formatDuration(Math.ceil(Number((untilNs - nowNs) / NS_PER_MS) / 1000) * 1000, units);
}

/** The time left in the cooldown, or until expiry. A timer's ticks are not announced by screen readers. */
export function BallotClock({ ballot, nowNs }: Props): ReactNode {
  const state = ballotState(ballot, nowNs);
  const untilNs = state === "cooling" ? ballot.readyAtNs : state === "ready" ? ballot.expiresAtNs : null;
  if (untilNs === null) return null;
  return (
    <span role="timer" className="text-muted tabular-nums">
      {formatTimeLeft(untilNs, nowNs, 2)} {state === "cooling" ? "left" : "until it expires"}
    </span>
  );
}
