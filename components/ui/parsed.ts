import { utf8Encode } from "@/lib/near/bytes";
import { errorText } from "@/lib/near/error";

export type Parsed<T> = { value: T; error: null } | { value: null; error: string };

/** A field's text as a value, or as the sentence to show beneath it. */
export function parsed<T>(parse: () => T): Parsed<T> {
  try {
    return { value: parse(), error: null };
  } catch (error) {
    return { value: null, error: errorText(error) };
  }
}

/** What the contract takes for a memo or a reason. */
const MAX_NOTE_BYTES = 1024;

export function noteError(text: string): string | null {
  const over = utf8Encode(text).length - MAX_NOTE_BYTES;
  return over > 0
    ? `This is ${over} bytes over the limit of ${MAX_NOTE_BYTES}. Shorten it, or link to the rest.`
    : null;
}
