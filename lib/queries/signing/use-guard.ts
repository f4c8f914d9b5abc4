import { useQuery } from "@tanstack/react-query";
import { readContract } from "@/lib/governance/read-contract";
import { reasonOf } from "@/lib/governance/verdict";
import { AirlockError, errorText } from "@/lib/near/error";
import type { Connection } from "@/lib/queries/reading/connection";
import { useContract } from "@/lib/queries/reading/contract";
import { useChainNow } from "@/lib/queries/reading/use-chain-now";
import type { SigningRequest } from "./signing";

const REREAD_MS = 10_000;
const MAX_AGE_MS = 30_000;

/** A request's guard, held against the contract for as long as its dialog is open. */
export interface Guard {
  /** Why the contract, as it was last read, forbids the request. */
  refusal: string | null;
  /** Why that reading is too old to sign on. A function, since a click can come before the page has woken up. */
  staleness(): string | null;
  /** Reads the contract now. Throws NOT_ALLOWED, with the refusal and then `consequence`. */
  check(consequence?: string): Promise<void>;
}

export function useGuard(
  connection: Connection,
  { plan, step, guard }: SigningRequest,
  active: boolean,
): Guard {
  const contractId = step?.contractId ?? plan.expectation.contractId;
  const actor = step?.daoId ?? plan.transaction.signerId;
  const watching = Boolean(guard) && active;
  const olderThan = (ms: number, atMs: number): boolean => watching && Math.abs(Date.now() - atMs) > ms;
  const read = () => readContract(connection.reader, contractId, { viewer: actor });
  // The page's own refresh costs nothing more, but it gives way when a node's allowance runs short.
  const shared = useContract(watching ? contractId : null, actor);
  const urgent = useQuery({
    queryKey: [connection.network.key, "guard", contractId, actor],
    queryFn: read,
    enabled: olderThan(REREAD_MS, shared.dataUpdatedAt),
    refetchInterval: REREAD_MS,
    gcTime: 0,
  });
  const { data, dataUpdatedAt } = urgent.dataUpdatedAt > shared.dataUpdatedAt ? urgent : shared;
  const { error } = urgent;
  // This also draws the dialog again each second, which is how a reading is seen to age.
  const nowNs = useChainNow();

  return {
    refusal: guard && data ? reasonOf(guard({ ...data, nowNs: nowNs ?? data.nowNs })) : null,
    staleness() {
      if (!olderThan(MAX_AGE_MS, dataUpdatedAt)) return null;
      return error
        ? `Airlock cannot check that nothing has changed. ${errorText(error)}`
        : "Checking that nothing has changed…";
    },
    async check(consequence) {
      const refusal = guard && reasonOf(guard(await read()));
      if (refusal) throw new AirlockError("NOT_ALLOWED", consequence ? `${refusal} ${consequence}` : refusal);
    },
  };
}
