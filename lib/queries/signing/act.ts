import type { GovernedContract, Intent, IntentKind } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { toVerdict } from "@/lib/governance/verdict";
import { useConsent } from "./consent";
import { requestSignature, type SigningRequest } from "./signing";
import { useWallet } from "./wallet";

type Extras = Pick<SigningRequest, "details" | "acknowledgements" | "fileName" | "onDone">;

export interface Act {
  /** Why the signed-in account cannot do this now; null if it can. */
  objection(kind: IntentKind): string | null;
  /** Opens the review step for it. */
  start(intent: Intent, extras?: Extras): void;
  /** Sends the contract what a check found it short of. Anyone may, once signed in. */
  topUp(amount: bigint): void;
}

/**
 * `reviewStop` is why the review forbids signing, if it does, and `concerns` are what it wants acknowledged.
 * Both still count once the dialog is open.
 */
export function useAct(
  contract: GovernedContract,
  reviewStop: string | null = null,
  concerns: string[] = [],
): Act {
  const { accountId: actor, signIn } = useWallet();
  const review = { verdict: toVerdict(reviewStop), acknowledgements: concerns };
  const consent = useConsent(contract, actor, review);

  function start(intent: Intent, extras: Extras = {}): void {
    if (!actor) return;
    const ballot = "proposal" in intent ? intent.proposal : undefined;
    requestSignature({
      plan: planIntent(contract, intent, actor),
      step: { kind: "intent", contractId: contract.accountId, intent },
      ...consent.terms({ kind: "intent", intent: intent.kind, ballot }, () => ({
        kind: "intent",
        intent: intent.kind,
      })),
      ...extras,
    });
  }

  return {
    objection: (intent) => consent.objection({ kind: "intent", intent }),
    start,
    topUp: (amount) => (actor ? start({ kind: "top-up", amount }) : signIn()),
  };
}
