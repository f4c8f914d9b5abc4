import type { PolicyChange, Proposal } from "@/lib/governance/model";
import { utf8Encode } from "@/lib/near/bytes";
import { revealText } from "@/lib/near/text";
import { NS_PER_MS, nsToDate } from "@/lib/near/units";

export interface CooldownEvent {
  network: string;
  accountId: string;
  ballot: Proposal | PolicyChange;
  /** The page on which to decide. */
  url?: string;
  now: Date;
}

const SECOND_NS = 1000n * NS_PER_MS;
const MAX_LINE_BYTES = 75;

function timestamp(date: Date): string {
  return date.toISOString().replace(/[-:]|\.\d+/g, "");
}

function escapeText(text: string): string {
  return revealText(text)
    .replace(/[\\;,]/g, "\\$&")
    .replaceAll("\n", "\\n");
}

/** RFC 5545 limits a line in bytes, and a character must not be cut in two. */
function fold(line: string): string {
  let folded = "";
  let width = 0;
  for (const character of line) {
    const bytes = utf8Encode(character).length;
    if (width + bytes > MAX_LINE_BYTES) {
      folded += "\r\n ";
      width = 1;
    }
    folded += character;
    width += bytes;
  }
  return folded;
}

/** The end of a cooldown as an iCalendar file, with a reminder an hour ahead. */
export function cooldownCalendar({ network, accountId, ballot, url, now }: CooldownEvent): string {
  const subject = "policy" in ballot ? "policy change" : "upgrade";
  const summary = escapeText(`Cooldown ends: ${subject} of ${accountId}`);
  const description = [
    `The ${subject} of ${accountId} on ${network} can be accepted from this time on.`,
    `SHA-256: ${ballot.checksum}`,
    ballot.proposer && `Proposed by ${ballot.proposer}`,
    url,
    ballot.memo && `The proposer's memo: ${ballot.memo}`,
  ];
  const lines = [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Airlock//Cooldown 1//EN",
    "BEGIN:VEVENT",
    // The same on each download, so that a calendar updates the event rather than adding it again.
    `UID:${escapeText(`${ballot.checksum.slice(0, 16)}-${ballot.readyAtNs}-${network}@${accountId}`)}`,
    `DTSTAMP:${timestamp(now)}`,
    // Rounded up, so that it is never early.
    `DTSTART:${timestamp(nsToDate(ballot.readyAtNs + SECOND_NS - 1n))}`,
    "DURATION:PT15M",
    `SUMMARY:${summary}`,
    `DESCRIPTION:${escapeText(description.filter(Boolean).join("\n"))}`,
    ...(url ? [`URL:${new URL(url).href}`] : []),
    "TRANSP:TRANSPARENT",
    ...["BEGIN:VALARM", "ACTION:DISPLAY", `DESCRIPTION:${summary}`, "TRIGGER:-PT1H", "END:VALARM"],
    "END:VEVENT",
    "END:VCALENDAR",
  ];
  return lines.map((line) => `${fold(line)}\r\n`).join("");
}
