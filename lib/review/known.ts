import { errorText } from "@/lib/near/error";

/** A fact that the review set out to learn, or the sentence that says why it could not. */
export type Known<T> = { ok: true; value: T } | { ok: false; why: string };

export function known<T>(value: T): Known<T> {
  return { ok: true, value };
}

export function unknown(why: string): Known<never> {
  return { ok: false, why };
}

/** One read that fails leaves a gap in the review, and does not end it. */
export function learn<T>(reading: Promise<T>): Promise<Known<T>> {
  return reading.then(known, (error: unknown) => unknown(errorText(error)));
}
