import { AirlockError, hasCode } from "@/lib/near/error";
import { sha256Hex } from "./checksum";
import { readWasm, type WasmFile } from "./intake";
import { type ChecksumEntry, parseChecksums } from "./parse-checksum";

/** What someone compares against: their own build, which also gives its code, or a list of checksums. */
export interface Reference extends Partial<WasmFile> {
  entries: ChecksumEntry[];
}

/** Reads a file that is either a build or checksums. */
export async function readReference(bytes: Uint8Array): Promise<Reference> {
  try {
    const file = readWasm(bytes);
    return { ...file, entries: [{ checksum: await sha256Hex(file.code), name: null }] };
  } catch (error) {
    if (!hasCode(error, "NOT_WASM")) throw error;
  }
  try {
    return { entries: parseChecksums(bytes) };
  } catch (error) {
    if (!hasCode(error, "NO_CHECKSUM")) throw error;
    throw new AirlockError(
      "NOT_WASM",
      "This is neither a WASM file nor a file with a SHA-256 checksum in it.",
      {
        hint: "Use the .wasm file from your build, or the saved output of sha256sum or Get-FileHash.",
      },
    );
  }
}
