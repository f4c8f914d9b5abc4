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
