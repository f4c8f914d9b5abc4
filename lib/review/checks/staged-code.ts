import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result, skipped } from "./result";

export function checkStagedCode({ stagedMatches }: Evidence): Result {
  if (!stagedMatches) return null;
  if (!stagedMatches.ok) {
    return skipped(
      "the staged bytes have this checksum",
      `${stagedMatches.why} The checksum is the contract's word.`,
    );
  }
  if (stagedMatches.value) {
    return pass("The staged bytes have this checksum", "They were downloaded and hashed here.");
  }
  return blocker(
    "The staged bytes do not have this checksum",
    "The contract or the RPC node is not telling the truth. Read it through another node, and tell the other owners.",
  );
}
