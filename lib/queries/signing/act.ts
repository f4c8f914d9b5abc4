import { useEffect, useRef } from "react";
import type { GovernedContract, Intent, IntentKind, Summary, Verdict } from "@/lib/governance/model";
import { ballotMark, planIntent } from "@/lib/governance/plan";
import { judge, reasonOf, toVerdict } from "@/lib/governance/verdict";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { outdatedReason } from "@/lib/review/gate";
import { pendingObjection, usePending } from "./pending";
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

export const CHANGED_SINCE_SHOWN =
  "What is open on the contract changed after you looked at it. Close this and look again.";

/** Those that put code on its way. Rejecting and revoking never wait for a review. */
const REVIEWED: IntentKind[] = ["propose", "approve", "accept"];

/** What is open now where the intent would act, which must be the same when it is signed. */
function targetMark(contract: Summary, kind: IntentKind): string | null {
  if (kind === "top-up") return null;
  return ballotMark(
    kind.endsWith("-policy") ? contract.policyChange : (contract.proposal ?? contract.leftOver),
  );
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
  const nowNs = useChainNow(contract.nowNs);
  const { key: networkKey } = useNetwork();
  usePending();
  const latest = useRef({ reviewStop, concerns });
  useEffect(() => {
    latest.current = { reviewStop, concerns };
  });

  function objection(kind: IntentKind): string | null {
    return (
      reasonOf(judge(contract, kind, { actor, nowNs })) ??
      (REVIEWED.includes(kind) ? reviewStop : null) ??
      pendingObjection(networkKey, contract.accountId)
    );
  }

  function start(intent: Intent, extras: Extras = {}): void {
    if (!actor) return;
    const { kind } = intent;
    const shown = "proposal" in intent ? ballotMark(intent.proposal) : targetMark(contract, kind);
    const reviewObjection = ({ account }: GovernedContract): string | null =>
      outdatedReason(
        { liveChecksum: contract.account.checksum, concerns },
        { liveChecksum: account.checksum, concerns: latest.current.concerns },
      ) ?? latest.current.reviewStop;
    const guard = (current: GovernedContract): Verdict =>
      toVerdict(
        targetMark(current, kind) !== shown
          ? CHANGED_SINCE_SHOWN
          : (reasonOf(judge(current, kind, { actor, nowNs: current.nowNs })) ??
              (REVIEWED.includes(kind) ? reviewObjection(current) : null)),
      );
    const step = { kind: "intent", contractId: contract.accountId, intent } as const;
    const acknowledgements = REVIEWED.includes(kind) ? concerns : [];
    requestSignature({ plan: planIntent(contract, intent, actor), step, guard, acknowledgements, ...extras });
  }

  return { objection, start, topUp: (amount) => (actor ? start({ kind: "top-up", amount }) : signIn()) };
}
