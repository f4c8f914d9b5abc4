import { Ban, Replace, TimerOff, Undo2 } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { ClosedStatus } from "@/lib/governance/model";

export const STATUS_LOOKS: Record<ClosedStatus, ComponentProps<typeof Badge> & { children: string }> = {
  deployed: { tone: "good", children: "Deployed" },
  applied: { tone: "good", children: "Applied" },
  rejected: { tone: "bad", icon: Ban, children: "Rejected" },
  withdrawn: { icon: Undo2, children: "Withdrawn" },
  replaced: { icon: Replace, children: "Replaced" },
  expired: { icon: TimerOff, children: "Expired" },
};

export function EntryStatus({ status }: { status: ClosedStatus }): ReactNode {
  return <Badge {...STATUS_LOOKS[status]} />;
}
