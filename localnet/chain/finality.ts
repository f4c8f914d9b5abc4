import { SYSTEM } from "@/lib/vm/refund";
import type { Execution } from "@/lib/vm/types";
import type { Chain } from "./chain";
import type { TransactionRecord } from "./history";

export const STAGES = [
  "NONE",
  "INCLUDED",
  "EXECUTED_OPTIMISTIC",
  "INCLUDED_FINAL",
  "EXECUTED",
  "FINAL",
] as const;
export type Stage = (typeof STAGES)[number];

/** Every receipt has run, though the refunds may still be on their way. */
export function isExecuted({ receipts, executions }: TransactionRecord): boolean {
  return [...receipts.values()].every(
    ({ id, predecessorId }) => executions.has(id) || predecessorId === SYSTEM,
  );
}

/** A node's `final_execution_status`. */
export function stageOf(chain: Chain, record: TransactionRecord): Stage {
  const { height } = chain.final();
  const isFinal = ({ blockHash }: Execution): boolean =>
    (chain.history.block(blockHash)?.height ?? 0) <= height;
  if (!isFinal(record.conversion)) return isExecuted(record) ? "EXECUTED_OPTIMISTIC" : "INCLUDED";
  if (!isExecuted(record)) return "INCLUDED_FINAL";
  const executions = [...record.executions.values()];
  return executions.length === record.receipts.size && executions.every(isFinal) ? "FINAL" : "EXECUTED";
}

/** The stages are in order, except that a transaction can be final in its block before it has run. */
export function reaches(stage: Stage, wanted: Stage): boolean {
  if (stage === "INCLUDED_FINAL" && wanted === "EXECUTED_OPTIMISTIC") return false;
  return STAGES.indexOf(stage) >= STAGES.indexOf(wanted);
}
