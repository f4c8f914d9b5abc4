import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import type { Plan } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { needsUploadKey, planAddUploadKey } from "@/lib/governance/upload-key";
import { AirlockError, toProblem } from "@/lib/near/error";
import { generateKey, type SigningKey } from "@/lib/near/sign";
import { useConnection } from "@/lib/queries/reading/connection";
import { refreshContracts, useContract } from "@/lib/queries/reading/contract";
import { usePrices } from "@/lib/queries/reading/prices";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import { pendingObjection, usePending } from "./pending";
import type { SigningRequest } from "./signing";
import { isUnknown, type Stage, type Submitted, submitPlan } from "./submit-plan";
import { useViewer } from "./wallet";

/** One transaction of a request. Without a key, the wallet signs it. */
interface Leg {
  plan: Plan;
  key?: SigningKey;
}

export type Phase =
  | { name: "review" }
  | { name: "busy"; stage: Stage | "checking" }
  | { name: "failed" | "unknown"; error: Error }
  | ({ name: "done" } & Submitted);

export interface SigningFlow {
  legs: Leg[];
  /** How many legs have gone through. Another try starts from there. */
  finished: number;
  phase: Phase;
  /** Why it cannot be signed now. */
  objection: string | null;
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
  const { plan, step, guard, key } = request;
  const live = useConnection();
  const [connection] = useState(live);
  const queries = useQueryClient();
  const viewer = useViewer();
  const { legs, error: pricesError } = useLegs(request);
  const [finished, setFinished] = useState(0);
  const [phase, setPhase] = useState<Phase>({ name: "review" });
  const { signerId } = plan.transaction;
  const contractId = step?.contractId ?? plan.expectation.contractId;
  const actor = step?.daoId ?? signerId;
  const { data: contract } = useContract(guard && phase.name !== "done" ? contractId : null, actor);
  const nowNs = useChainNow();
  usePending();

  // Refs, since a second click arrives before React has drawn the first.
  const running = useRef(false);
  const watched = useRef(true);
  useEffect(() => {
    watched.current = true;
    return () => {
      watched.current = false;
    };
  }, []);

  function object(): string | null {
    if (live.network.key !== connection.network.key)
      return "The network has changed. Close this and start again.";
    if (!key && viewer !== signerId) return `This is for ${signerId} to sign, who is no longer signed in.`;
    if (!legs) return pricesError ? toProblem(pricesError).message : "Reading the network's prices…";
    const verdict = contract && guard?.({ ...contract, nowNs: nowNs ?? contract.nowNs });
    if (verdict && !verdict.allowed) return verdict.reason;
    return pendingObjection(connection.network.key, plan.expectation.contractId);
  }

  async function checkAfresh(): Promise<void> {
    setPhase({ name: "busy", stage: "checking" });
    const verdict = guard?.(await readContract(connection.reader, contractId, { viewer: actor }));
    if (verdict && !verdict.allowed)
      throw new AirlockError("NOT_ALLOWED", `${verdict.reason} Nothing was signed.`);
  }

  async function run(remaining: Leg[]): Promise<void> {
    for (const leg of remaining) {
      await checkAfresh();
      // Closing the dialog is a change of mind: what is under way ends, and nothing more starts.
      if (!watched.current) return;
      const submitted = await submitPlan(connection, leg.plan, {
        key: leg.key,
        onStage: (stage) => setPhase({ name: "busy", stage }),
        isWatched: () => watched.current,
      });
      setFinished((count) => count + 1);
      if (leg.plan !== plan) continue;
      setPhase({ name: "done", ...submitted });
      request.onDone?.();
    }
  }

  function sign(): void {
    if (running.current || !legs) return;
    running.current = true;
    run(legs.slice(finished))
      .catch((error: Error) => setPhase({ name: isUnknown(error) ? "unknown" : "failed", error }))
      .finally(() => {
        running.current = false;
        void refreshContracts(queries, connection);
      });
  }

  const addedKey = (finished > 0 && legs?.[1]?.key?.publicKey) || null;
  return { legs: legs ?? [{ plan }], finished, phase, objection: object(), addedKey, sign };
}
