import { useEffect, useRef } from "react";
import type { GovernedContract, Verdict } from "@/lib/governance/model";
import { toVerdict } from "@/lib/governance/verdict";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { type Consent, type Deed, findLapse, type ReviewStance, weighConsent } from "@/lib/review/consent";
import { pendingObjection, usePending } from "./pending";

/** For a guard, which is asked long after the render that made it. */
export function useLatest<T>(value: T): () => T {
  const latest = useRef(value);
  useEffect(() => {
    latest.current = value;
  });
  return () => latest.current;
}

export interface PageConsent {
  weigh(deed: Deed): Consent;
  /** The reason that a disabled button shows; null if it is enabled. */
  objection(deed: Deed): string | null;
  /** What `requestSignature` needs. `deedNow` gives the deed afresh each time that the guard is asked. */
  terms(
    deed: Deed,
    deedNow?: (current: GovernedContract) => Deed,
  ): { acknowledgements: string[]; guard(current: GovernedContract): Verdict };
}

/** `weighConsent` on the page's clock, with the review as it stands and this browser's pending transactions. */
export function useConsent(
  contract: GovernedContract,
  actor: string | null,
  review: ReviewStance,
): PageConsent {
  const nowNs = useChainNow(contract.nowNs);
  const { key: networkKey } = useNetwork();
  usePending();
  const latestReview = useLatest(review);
  const weigh = (deed: Deed): Consent =>
    weighConsent(deed, { contract: { ...contract, nowNs }, actor, review });

  return {
    weigh,
    objection: (deed) => weigh(deed).objection ?? pendingObjection(networkKey, contract.accountId),
    terms(deed, deedNow = () => deed) {
      const shown = weigh(deed);
      function guard(current: GovernedContract): Verdict {
        const now = weighConsent(deedNow(current), { contract: current, actor, review: latestReview() });
        const lapse = findLapse(shown, now);
        return toVerdict(
          lapse &&
            (lapse.cause === "objection" ? lapse.reason : `${lapse.reason} Close this and look again.`),
        );
      }
      return { acknowledgements: [...shown.warnings, ...shown.concerns], guard };
    },
  };
}
