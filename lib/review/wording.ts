import { revealLine } from "@/lib/near/text";

const MAX_NAMED = 6;

/** Untrusted names as part of a sentence. */
export function listNames(names: string[]): string {
  const named = names.slice(0, MAX_NAMED).map((name) => revealLine(name, 80));
  return named.join(", ") + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "");
}
