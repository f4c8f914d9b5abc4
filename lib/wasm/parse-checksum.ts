import { AirlockError } from "@/lib/near/error";
import { cleanCapture } from "./clean-capture";
import { decodeText } from "./decode-text";
import { type ChecksumEntry, findChecksums, WORD } from "./find-checksums";
import { DECORATION, PREFIX, readSpaced } from "./read-digest";

export type { ChecksumEntry };

const MAX_TEXT_LENGTH = 3_000_000;
const HINT =
  "Give a whole SHA-256: 64 hex digits, base58, base64, or the output of sha256sum or Get-FileHash.";
const OTHER_DIGESTS: Record<number, string> = { 32: "MD5", 40: "SHA-1", 96: "SHA-384", 128: "SHA-512" };

/** Every SHA-256 of code in pasted or saved text. Throws, naming what it found instead, when there is none. */
export function parseChecksums(input: string | Uint8Array): ChecksumEntry[] {
  if (input.length > MAX_TEXT_LENGTH) {
    throw new AirlockError("NO_CHECKSUM", "This is too long to be a list of checksums.", { hint: HINT });
  }
  const lines = cleanCapture(typeof input === "string" ? input : decodeText(input));
  const { entries, noCode, others } = findChecksums(lines);
  if (entries.length > 0) return entries;
  if (noCode) {
    throw new AirlockError(
      "NOT_A_CHECKSUM",
      "This says that the account has no code, so it holds no checksum.",
      {
        hint: "Check the account and the network that you asked about.",
      },
    );
  }
  if (others) {
    throw new AirlockError(
      "NOT_A_CHECKSUM",
      "This names a block, a transaction or a key, but no checksum of code.",
      {
        hint: "Give output with a code_hash or a SHA-256 checksum in it.",
      },
    );
  }
  // An email may break a checksum that is written in groups.
  const text = lines.join("\n");
  const spaced = readSpaced(text);
  if (spaced) return [{ ...spaced, name: null }];
  throw explainAbsence(text);
}

/** The entry that is `expected` in full, or null. */
export function matchChecksum(entries: ChecksumEntry[], expected: string): ChecksumEntry | null {
  const checksum = expected.toLowerCase();
  const entry = entries.find((entry) => entry.checksum === checksum || entry.alternative === checksum);
  return entry ? { checksum, name: entry.name } : null;
}

function explainAbsence(text: string): AirlockError {
  const words = [text.replace(DECORATION, ""), ...(text.match(WORD) ?? [])].map((word) =>
    word.replace(PREFIX, ""),
  );
  const hex = words.map((word) => /^([\da-f]{6,})(?:$|\.{3})/i.exec(word)).find((match) => match !== null);
  const digits = hex?.[1]?.length ?? 0;
  const other = hex?.[0].endsWith("...") ? undefined : OTHER_DIGESTS[digits];
  if (other || digits > 64) {
    const message = `This has ${digits} hex digits${other ? `, like ${other}` : ""}. A SHA-256 has 64.`;
    return new AirlockError("WRONG_ALGORITHM", message, {
      hint: `${HINT} certutil needs SHA256 as its last argument.`,
    });
  }
  if (hex || /^(?=.*[\dA-Z])[\w+/=]{6,44}(?:\.{3}[\w+/=]*)?$/.test(text.trim().replace(/["']/g, ""))) {
    const message = `This is only part of a checksum${hex ? ` (${digits} of 64 hex digits)` : ""}, and a part is never a match.`;
    return new AirlockError("PARTIAL_CHECKSUM", message, {
      hint: "Copy all of it. If PowerShell cut it short, run (Get-FileHash FILE).Hash.",
    });
  }
  return new AirlockError("NO_CHECKSUM", "There is no SHA-256 checksum in this.", { hint: HINT });
}
