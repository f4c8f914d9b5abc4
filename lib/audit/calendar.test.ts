import { expect, test } from "vitest";
import { at, sampleEntry } from "@/test/sample-history";
import { cooldownCalendar } from "./calendar";

const event = { network: "mainnet", accountId: "app.near", now: new Date("2026-03-01T10:00:00Z") };

test("the event starts no earlier than the cooldown ends, and is the same event on each download", () => {
  const ballot = sampleEntry(0, { readyAtNs: at("2026-03-08T09:30:00Z") + 1n });
  const [first, later] = [event.now, new Date()].map((now) =>
    cooldownCalendar({ ...event, ballot, now }).replaceAll("\r\n ", ""),
  );
  expect(first).toContain("\r\nDTSTAMP:20260301T100000Z\r\nDTSTART:20260308T093001Z\r\n");
  expect(first).toContain(`SHA-256: ${ballot.checksum}`);
  expect(later).toContain(/\r\nUID:.+\r\n/.exec(first ?? "")?.[0]);
});

test("a memo cannot add a property, and no line is over 75 bytes or cuts a character", () => {
  const memo = `a,b;c\\\r\nEND:VEVENT\rATTENDEE:x ${"🙂".repeat(60)}`;
  const text = cooldownCalendar({ ...event, ballot: sampleEntry(0, { memo }) });
  for (const line of text.split("\r\n")) {
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    expect(line).not.toMatch(/[\r\n\p{Cs}]/u);
  }
  expect(text.replaceAll("\r\n ", "")).toContain(String.raw`a\,b\;c\\\nEND:VEVENT⟨U+000D⟩ATTENDEE:x 🙂`);
});
