import * as z from "zod/mini";
import { describeFailure } from "./failure";
import { field } from "./field";
import { base64Schema, bigintSchema, parseNodeReply } from "./schema";
import type { Outcome } from "./types";

const stepSchema = z.object({
  id: z.string(),
  outcome: z.object({
    executor_id: z.string(),
    logs: z.array(z.string()),
    gas_burnt: bigintSchema,
    tokens_burnt: bigintSchema,
    status: z.unknown(),
  }),
});

const outcomeSchema = z.object({
  status: z.union([z.object({ SuccessValue: base64Schema }), z.object({ Failure: z.looseObject({}) })]),
  transaction_outcome: stepSchema,
  receipts_outcome: z.array(stepSchema),
});

function failureOf(status: unknown): string | null {
  const failure = field(status, "Failure");
  return failure === undefined ? null : describeFailure(failure);
}

/** A refund burns no tokens. One to a signer that has just deleted itself fails, and that is no failure of the transaction. */
function isLostRefund({ tokens_burnt, status }: z.infer<typeof stepSchema>["outcome"]): boolean {
  return (
    tokens_burnt === 0n &&
    field(status, "Failure", "ActionError", "kind", "AccountDoesNotExist") !== undefined
  );
}

/** A finished transaction, as a node or a wallet reports it. */
export function parseOutcome(raw: unknown): Outcome {
  const reply = parseNodeReply(outcomeSchema, raw, "a transaction");
  const steps = [reply.transaction_outcome, ...reply.receipts_outcome].map((step) => step.outcome);
  const receipts = reply.receipts_outcome.map(({ outcome }) => ({
    executorId: outcome.executor_id,
    logs: outcome.logs,
    gasBurnt: outcome.gas_burnt,
    failure: isLostRefund(outcome) ? null : failureOf(outcome.status),
  }));
  return {
    hash: reply.transaction_outcome.id,
    // The earliest failure is the cause; later ones are callbacks passing it on.
    failure: receipts.find((receipt) => receipt.failure !== null)?.failure ?? failureOf(reply.status),
    value: "SuccessValue" in reply.status ? reply.status.SuccessValue : null,
    gasBurnt: steps.reduce((total, step) => total + step.gas_burnt, 0n),
    tokensBurnt: steps.reduce((total, step) => total + step.tokens_burnt, 0n),
    receipts,
  };
}
