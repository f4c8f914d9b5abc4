import { useQueryClient } from "@tanstack/react-query";
import { useCallback, useEffect, useRef, useState } from "react";
import type { Plan } from "@/lib/governance/model";
import { needsUploadKey, planAddUploadKey } from "@/lib/governance/upload-key";
import { AirlockError, errorText } from "@/lib/near/error";
import { generateKey, type SigningKey } from "@/lib/near/sign";
import { atPriority, useConnection } from "@/lib/queries/reading/connection";
import { refreshContracts } from "@/lib/queries/reading/contract";
import { usePrices } from "@/lib/queries/reading/prices";
import { useCarryObjection } from "./carry";
import { pendingObjection, usePending } from "./pending";
import { useReadyWallet } from "./ready-wallet";
import { signLeg } from "./sign-leg";
import type { SigningRequest } from "./signing";
import { isUnknown, type Stage, type Submitted, submitPlan } from "./submit-plan";
import { useGuard } from "./use-guard";
import { useViewer } from "./wallet";

/** A change that is seen while a wallet has the request is most often its own transaction, whose answer is on its way. */
const OWN_EFFECT_MS = 5000;

/** One transaction of a request. Without a key, the wallet signs it. */
interface Leg {
  plan: Plan;
  key?: SigningKey;
}

export type Phase =
  | { name: "review" }
  /** `withdrawn` is why a request that the wallet still holds should be rejected there. */
  | { name: "busy"; stage: Stage; withdrawn?: string }
  | { name: "failed" | "unknown"; error: Error }
  | ({ name: "done" } & Submitted);

export interface SigningFlow {
  legs: Leg[];
  /** How many legs have gone through. Another try starts from there. */
  finished: number;
  phase: Phase;
  /** Why it cannot be signed now. */
  objection: string | null;
  /** The wallet cannot carry it, so it is for a terminal. */
  tooLarge: boolean;
  /** The public half of the upload key, once it is on the account. */
  addedKey: string | null;
  sign(): void;
}

/** Large calls go through an upload key. Null until the prices that size its allowance are known. */
function useLegs({ plan, key }: SigningRequest): { legs: Leg[] | null; error: Error | null } {
  const { data: prices, error } = usePrices();
  const [legs, setLegs] = useState<Leg[] | null>(key || !needsUploadKey(plan) ? [{ plan, key }] : null);
  if (!legs && prices) {
    const upload = generateKey();
    setLegs([
      { plan: planAddUploadKey(plan, upload.publicKey, prices.config, prices.gasPrice) },
      { plan, key: upload },
    ]);
  }
  return { legs, error };
}

export function useSigningFlow(request: SigningRequest): SigningFlow {
  const { plan, key } = request;
  const { signerId } = plan.transaction;
  const live = useConnection();
  const [connection] = useState(() => atPriority(live, "signing"));
  const queries = useQueryClient();
  const viewer = useViewer();
  const { legs, error: pricesError } = useLegs(request);
  const [finished, setFinished] = useState(0);
  const [phase, setPhase] = useState<Phase>({ name: "review" });
  const guard = useGuard(connection, request, phase.name !== "done");
  const next = legs?.[finished];
  const forWallet = next && !next.key ? next.plan.transaction : null;
  const tooLarge = useCarryObjection(forWallet);
  const wallet = useReadyWallet(connection, forWallet && viewer === signerId ? signerId : null);
  usePending();

  // Refs, since a second click arrives before React has drawn the first.
  const running = useRef(false);
  const dialog = useRef(new AbortController());
  useEffect(() => {
    dialog.current = new AbortController();
    return () => dialog.current.abort();
  }, []);

  const withdrawal = useRef(new AbortController());
  const withdraw = useCallback((reason: string): void => {
    withdrawal.current.abort(new AirlockError("NOT_ALLOWED", reason));
    setPhase((now) => (now.name === "busy" && now.stage === "wallet" ? { ...now, withdrawn: reason } : now));
  }, []);
  const refusedInWallet = phase.name === "busy" && phase.stage === "wallet" ? guard.refusal : null;
  useEffect(() => {
    if (!refusedInWallet) return;
    const timer = setTimeout(withdraw, OWN_EFFECT_MS, refusedInWallet);
    return () => clearTimeout(timer);
  }, [refusedInWallet, withdraw]);

  function object(): string | null {
    if (live.network.key !== connection.network.key)
      return "The network has changed. Close this and start again.";
    if (!key && viewer !== signerId) return `This is for ${signerId} to sign, who is no longer signed in.`;
    if (!legs) return pricesError ? errorText(pricesError) : "Reading the network's prices…";
    const objection =
      tooLarge ?? guard.refusal ?? pendingObjection(connection.network.key, plan.expectation.contractId);
    // The page's own key needs no click, so the contract is read once more before it signs.
    if (objection || !forWallet) return objection;
    if (!wallet.data) return wallet.error ? errorText(wallet.error) : "Getting the wallet ready…";
    return guard.staleness();
  }

  async function run(remaining: Leg[]): Promise<void> {
    const { client } = connection.reader;
    const closed = dialog.current.signal;
    const onStage = (stage: Stage): void => setPhase({ name: "busy", stage });
    withdrawal.current = new AbortController();
    const context = { client, guard, onStage, closed, withdraw, withdrawn: withdrawal.current.signal };
    for (const leg of remaining) {
      const signer = leg.key ?? wallet.data;
      if (!signer) return;
      const submission = await signLeg(leg.plan.transaction, signer, context);
      // Closing the dialog is a change of mind: what is under way ends, and nothing more is sent.
      if (closed.aborted) return;
      const submitted = await submitPlan(connection, leg.plan, {
        submission,
        onStage,
        isWatched: () => !closed.aborted,
      });
      setFinished((count) => count + 1);
      if (leg.plan !== plan) continue;
      setPhase({ name: "done", ...submitted });
      request.onDone?.();
    }
  }

  function sign(): void {
    if (running.current || !legs || object()) return;
    running.current = true;
    run(legs.slice(finished))
      .catch((error: Error) => setPhase({ name: isUnknown(error) ? "unknown" : "failed", error }))
      .finally(() => {
        running.current = false;
        void refreshContracts(queries, connection);
      });
  }

  const addedKey = (finished > 0 && legs?.[1]?.key?.publicKey) || null;
  return {
    legs: legs ?? [{ plan }],
    finished,
    phase,
    objection: object(),
    tooLarge: tooLarge !== null,
    addedKey,
    sign,
  };
}
