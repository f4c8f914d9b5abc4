import { useQuery, useQueryClient } from "@tanstack/react-query";
import { confirmPlan } from "@/lib/governance/confirm";
import type { Reader } from "@/lib/governance/reader";
import { hasCode, problemText } from "@/lib/near/error";
import { followTransaction } from "@/lib/near/send";
import { useConnection } from "@/lib/queries/reading/connection";
import { refreshContracts } from "@/lib/queries/reading/contract";
import { changePending, type Pending } from "./pending";

const ONCE = { timeoutMs: 0 };

async function look(reader: Reader, { hash, signerId, expectation }: Pending): Promise<Pending["result"]> {
  const outcome = hash
    ? await followTransaction(reader.client, { hash, signerId }, ONCE).catch(() => null)
    : null;
  try {
    return { succeeded: true, ...(await confirmPlan(reader, expectation, outcome, ONCE)) };
  } catch (error) {
    if (!hasCode(error, "TRANSACTION_FAILED")) return null;
    return { succeeded: false, message: problemText(error) };
  }
}

/** Asks after a transaction, and after its effect, until one of them tells how it ended. */
export function useFollowPending(entry: Pending): void {
  const connection = useConnection();
  const queries = useQueryClient();
  useQuery({
    queryKey: [entry.networkKey, "pending", entry.id, entry.hash],
    async queryFn() {
      const result = await look(connection.reader, entry);
      if (result) {
        changePending(entry.id, { result });
        void refreshContracts(queries, connection);
      }
      return result;
    },
    enabled: entry.result === null,
    refetchInterval: 4000,
  });
}
