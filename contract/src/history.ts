import { isExpired, timeIn } from "./ballot";
import { describeClosed } from "./describe";
import { emitStep } from "./events";
import { decodeText, encodeText, readKey, removeKey, writeKey } from "./host";
import { carryObjections } from "./objections";
import type { Ballot, State } from "./records";
import { writeRecord } from "./side-records";
import { CODE_KEY, HISTORY_PREFIX, INDEX_PREFIX } from "./storage";

const MAX_PAGE_BYTES = 1_000_000;

type Status = "deployed" | "applied" | "rejected" | "withdrawn" | "replaced" | "expired";

/** The one way in which a ballot ends: it is written to the history and gives up its slot and its code. */
export function closeBallot(
  state: State,
  ballot: Ballot,
  status: Status,
  by: string,
  reason: string | null = null,
): void {
  const index = state.history_length++;
  const previous =
    ballot.kind === "code"
      ? { previous_checksum: state.last_deployed_checksum }
      : { previous_policy: state.policy };
  const closing = { index, status, closed_by: by, closed_at: timeIn(0), reason, ...previous };
  writeKey(HISTORY_PREFIX + index, encodeText(describeClosed(state.policy, ballot, closing)));
  writeKey(INDEX_PREFIX + ballot.id, encodeText(String(index)));
  if (ballot.kind === "code") {
    state.proposal = null;
    // Also before a replacement: removing and then writing costs less gas than overwriting.
    removeKey(CODE_KEY);
    if (ballot.deploying_until) writeRecord("handover", null);
  } else {
    state.policy_change = null;
    carryObjections(state.policy, ballot, status, by);
  }
  emitStep(ballot, status, by, { index, reason });
}

/** Makes room for a new ballot of the same kind. */
export function supersede(state: State, ballot: Ballot | null, by: string): void {
  if (ballot) closeBallot(state, ballot, isExpired(ballot) ? "expired" : "replaced", by);
}

/** A JSON array of the entries below an index, newest first. They are copied as bytes and never parsed. */
export function readHistoryPage(before: number, limit: number): Uint8Array {
  const entries: Uint8Array[] = [];
  let size = 0;
  for (let index = before - 1; index >= 0 && entries.length < limit && size < MAX_PAGE_BYTES; index--) {
    const entry = readKey(HISTORY_PREFIX + index) as Uint8Array;
    entries.push(entry);
    size += entry.length + 1;
  }
  if (entries.length === 0) return encodeText("[]");
  const page = new Uint8Array(size + 1);
  let offset = 0;
  for (const entry of entries) {
    page[offset] = (offset === 0 ? "[" : ",").charCodeAt(0);
    page.set(entry, offset + 1);
    offset += entry.length + 1;
  }
  page[offset] = "]".charCodeAt(0);
  return page;
}

export function readHistoryEntry(id: number): Uint8Array | null {
  const index = readKey(INDEX_PREFIX + id);
  return index && readKey(HISTORY_PREFIX + decodeText(index));
}
