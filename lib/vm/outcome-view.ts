import { toBase64 } from "@/lib/near/bytes";
import type { Execution, ExecutionStatus } from "./types";

function statusView(status: ExecutionStatus): unknown {
  if (status.kind === "value") return { SuccessValue: toBase64(status.value) };
  return status.kind === "receipt" ? { SuccessReceiptId: status.receiptId } : { Failure: status.error };
}

function executionView(execution: Execution): unknown {
  return {
    id: execution.id,
    block_hash: execution.blockHash,
    proof: [],
    outcome: {
      executor_id: execution.executorId,
      gas_burnt: Number(execution.gasBurnt),
      tokens_burnt: `${execution.tokensBurnt}`,
      logs: execution.logs,
      receipt_ids: execution.receiptIds,
      status: statusView(execution.status),
      metadata: { version: 1, gas_profile: null },
    },
  };
}

/** The executions so far of all the receipts that came of one, depth first as a node lists them. */
export function descendants(parent: Execution, executions: ReadonlyMap<string, Execution>): Execution[] {
  return parent.receiptIds.flatMap((id) => {
    const child = executions.get(id);
    return child ? [child, ...descendants(child, executions)] : [];
  });
}

/** A transaction's outcome as a node's RPC gives it. Its status follows only the chain of returned promises. */
export function outcomeView(
  conversion: Execution,
  executions: ReadonlyMap<string, Execution>,
): Record<string, unknown> {
  let last: Execution | undefined = conversion;
  while (last?.status.kind === "receipt") last = executions.get(last.status.receiptId);
  return {
    status: last ? statusView(last.status) : "Started",
    transaction_outcome: executionView(conversion),
    receipts_outcome: descendants(conversion, executions).map(executionView),
  };
}
