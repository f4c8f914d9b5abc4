import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import { matchChecksum, parseChecksums } from "@/lib/wasm/parse-checksum";
import { type Reference, readReference } from "@/lib/wasm/read-reference";
import { readBytes } from "./files";
import { tell } from "./terminal";

export interface ReferenceOptions {
  checksum?: string;
  file?: string;
}

export async function readReferenceFile(file: string): Promise<Reference> {
  const reference = await readReference(await readBytes(file));
  tell([reference.note]);
  return reference;
}

/** What the user holds the chain's code against: --checksum, or --file with a build or a list of checksums. */
export async function readOwnReference({ checksum, file }: ReferenceOptions): Promise<Reference | null> {
  const typed = checksum === undefined ? null : parseChecksums(checksum);
  if (file === undefined) return typed && { entries: typed };
  const reference = await readReferenceFile(file);
  if (!typed) return reference;
  const entries = reference.entries.filter((entry) => matchChecksum(typed, entry.checksum));
  if (entries.length > 0) return { ...reference, entries };
  throw new AirlockError("CHECKSUM_MISMATCH", `MISMATCH: ${file} does not have the checksum in --checksum.`);
}

/** A list of checksums matches on any of its lines, so also for an older release or another contract. */
export function listCaveat({ entries }: Reference, checksum: string | null): string | null {
  const match = checksum !== null && entries.length > 1 ? matchChecksum(entries, checksum) : null;
  if (!match) return null;
  const line = match.name ? `the one for ${revealLine(match.name)}` : checksum;
  return `Of your ${entries.length} checksums it is ${line}. Make sure that this is the one you mean.`;
}

export function requireMatch(reference: Reference, checksum: string): void {
  tell([listCaveat(reference, checksum)]);
  if (matchChecksum(reference.entries, checksum)) return;
  const [only, ...others] = reference.entries;
  const yours = others.length === 0 ? `yours is ${only?.checksum}` : "it is not in your list";
  throw new AirlockError(
    "CHECKSUM_MISMATCH",
    `MISMATCH: the proposal's checksum is ${checksum}, but ${yours}.`,
    {
      hint: "Nothing was signed. Find out why they differ: the proposal may have been replaced.",
    },
  );
}

/** Consent must name what it is to: otherwise a pipeline would agree to whatever happened to be open. */
export function requireConsent(reference: Reference | null, verb: string): Reference {
  if (reference) return reference;
  throw new AirlockError("CHECKSUM_REQUIRED", `Say what you ${verb}: add --checksum SUM.`, {
    hint: "For code, take it from a build of your own, or give that build with --file.",
  });
}
