import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import { toProblem } from "@/lib/near/error";
import type { Review } from "@/lib/review/model";
import { reviewUpgrade } from "@/lib/review/review-upgrade";
import { readSubject } from "../review-subject";
import { type Notice, toVerdict } from "./notice";

/** An alert that is late is worse than one without a verdict. */
const REVIEW_TIMEOUT_MS = 180_000;

export function notReviewed(why: string): Notice["verdict"] {
  return toVerdict({ level: "skipped", headline: `Not done. ${why}`, coverage: [] });
}

async function review(
  reader: Reader,
  holder: GovernedContract,
  pending: "own" | PendingUpgrade,
  signal: AbortSignal,
): Promise<Review> {
  const { contract, subject } = await readSubject(
    reader,
    holder,
    undefined,
    pending === "own" ? {} : { pending: pending.id },
  );
  return reviewUpgrade(reader, { contract, subject, signers: [], views: [] }, { signal });
}

/** Never throws: whatever the proposed code does, its alert must go out. */
export async function reviewVerdict(
  reader: Reader,
  contract: GovernedContract,
  subject: "own" | PendingUpgrade,
): Promise<Notice["verdict"]> {
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(
    () => controller.abort(new Error("It took over three minutes.")),
    REVIEW_TIMEOUT_MS,
  );
  try {
    const { verdict, findings } = await Promise.race([
      review(reader, contract, subject, signal),
      new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason))),
    ]);
    const grave = findings.filter(({ level }) => level === "blocker" || level === "warning");
    return toVerdict(
      verdict,
      grave.map(({ title }) => title),
    );
  } catch (error) {
    return notReviewed(toProblem(error).message);
  } finally {
    clearTimeout(timer);
  }
}
