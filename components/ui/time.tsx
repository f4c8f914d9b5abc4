import type { ReactNode } from "react";
import { nsToDate } from "@/lib/near/units";

const DAY_AND_MINUTE = {
  year: "numeric",
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
  timeZoneName: "short",
} as const;
const ROUNDED = new Intl.DateTimeFormat("en-GB", DAY_AND_MINUTE);
const EXACT = new Intl.DateTimeFormat("en-GB", { ...DAY_AND_MINUTE, second: "2-digit" });

/** A moment of the chain's time, in the reader's time zone. */
export function Time({ ns, exact = false }: { ns: bigint; exact?: boolean }): ReactNode {
  const date = nsToDate(ns);
  return (
    <time dateTime={date.toISOString()} title={date.toISOString()}>
      {(exact ? EXACT : ROUNDED).format(date)}
    </time>
  );
}
