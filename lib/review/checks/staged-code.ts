import type { Evidence } from "@/lib/review/evidence";
import { blocker, pass, type Result, skipped, warning } from "./result";

export function checkStagedCode({ stagedMatches, routed, checksum, claimedChecksum }: Evidence): Result {
  if (routed && claimedChecksum !== null && claimedChecksum !== checksum) {
    return warning(
      "What is deployed is not what the proposal names",
      `It names ${claimedChecksum}, and deploys ${checksum}. The named bytes may only wrap the code. Compare your build with what is deployed.`,
    );
  }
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
