// Records beside the state. Each may be absent, as on a contract that comes from release 0.1, which ignores them.
import { decodeText, encodeText, readKey, removeKey, writeKey } from "./host";
import type { Handover, Proposal, SideRecords } from "./records";

const VERSION = 1;
const PREFIX = "__airlock:";

export function readRecord<Name extends keyof SideRecords>(name: Name): SideRecords[Name] | null {
  const bytes = readKey(PREFIX + name);
  const record = bytes && JSON.parse(decodeText(bytes));
  return record?.version === VERSION ? record : null;
}

export function writeRecord<Name extends keyof SideRecords>(
  name: Name,
  record: SideRecords[Name] | null,
): void {
  if (record) writeKey(PREFIX + name, encodeText(JSON.stringify({ version: VERSION, ...record })));
  else removeKey(PREFIX + name);
}

/** Null for an attempt that release 0.1 started. */
export function readHandover({ id, attempt_count }: Proposal): Handover | null {
  const handover = readRecord("handover");
  return handover?.id === id && handover.attempt === attempt_count ? handover : null;
}
