import { AirlockError } from "@/lib/near/error";
import { consentAtOnce } from "@/lib/review/consent";

/** The dashboard's gate. Confirming, at the prompt or by --yes, acknowledges the concerns that were printed. */
export function requireGate(...[review, options]: Parameters<typeof consentAtOnce>): void {
  const verdict = consentAtOnce(review, options);
  if (verdict.allowed) return;
  const blockers = review.findings.filter(({ level }) => level === "blocker");
  const hint = blockers.some(({ unlessLeaving }) => unlessLeaving)
    ? "If the contract is meant to leave governance, say so with --leaves-governance."
    : blockers.length > 0
      ? "No option overrides a blocker. Each says what to do about it."
      : "Under --strict, name each check whose warning you accept: --allow CHECK.";
  throw new AirlockError("REVIEW_BLOCKED", verdict.reason, { hint });
}
