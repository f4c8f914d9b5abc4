import { transactionSize } from "@/lib/near/cost";
import type { Problem } from "@/lib/near/error";
import { formatCount, formatNumber } from "@/lib/near/units";

/** The least that a transaction adds to code: a bare deploy between the shortest of account ids. */
const ENVELOPE = transactionSize({
  signerId: "aa",
  receiverId: "aa",
  actions: [{ type: "deploy", code: new Uint8Array() }],
});

/** Says so if no transaction at all can carry code of this size, valid though the code may be. */
export function findOversize(size: number, maxTransactionBytes: number): Problem | null {
  const room = maxTransactionBytes - ENVELOPE;
  if (size <= room) return null;
  return {
    code: "TOO_LARGE_TO_SEND",
    message: `No transaction can carry this file: it is ${formatCount(size - room, "byte")} over the ${formatNumber(room)} that fit.`,
    hint: "Build it for size, strip it and run wasm-opt -Oz. Only another contract could deploy it as it is.",
  };
}
