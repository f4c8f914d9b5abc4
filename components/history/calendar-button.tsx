import { CalendarPlus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { download } from "@/components/ui/download";
import { cooldownCalendar } from "@/lib/audit/calendar";
import type { PolicyChange, Proposal } from "@/lib/governance/model";
import { useNetwork } from "@/lib/queries/reading/connection";

interface Props {
  accountId: string;
  ballot: Proposal | PolicyChange;
}

/** Downloads the end of the cooldown as an event that links back to this page. */
export function CalendarButton({ accountId, ballot }: Props): ReactNode {
  const { id, chainId = id } = useNetwork();
  function save(): void {
    const url = new URL(location.href);
    url.searchParams.set("network", id);
    const event = cooldownCalendar({ network: chainId, accountId, ballot, url: url.href, now: new Date() });
    download(`${accountId}-cooldown.ics`, "text/calendar", event);
  }
  return (
    <Button small icon={CalendarPlus} onClick={save}>
      Add to calendar
    </Button>
  );
}
