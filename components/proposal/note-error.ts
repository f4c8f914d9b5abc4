import { utf8Encode } from "@/lib/near/bytes";

/** What the contract takes for a memo or a reason. */
const MAX_NOTE_BYTES = 1024;

export function noteError(text: string): string | null {
  const over = utf8Encode(text).length - MAX_NOTE_BYTES;
  return over > 0
    ? `This is ${over} bytes over the limit of ${MAX_NOTE_BYTES}. Shorten it, or link to the rest.`
    : null;
}
