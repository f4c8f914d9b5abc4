import { toBase64 } from "./bytes";
import { AirlockError, hasCode } from "./error";
import { field } from "./field";
import { parseOutcome } from "./outcome";
import { sleep } from "./sleep";
import type { NearClient, Outcome, SignedTransaction } from "./types";

export interface FollowOptions {
  /** How long to keep asking before the outcome counts as unknown. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

const POLL_MS = 1000;
const EXECUTED: unknown[] = ["EXECUTED_OPTIMISTIC", "EXECUTED", "FINAL"];

/** Null while some receipts have still to run. */
function finished(reply: unknown): Outcome | null {
  return EXECUTED.includes(field(reply, "final_execution_status")) ? parseOutcome(reply) : null;
}

/** Sends once. If the answer is lost, the transaction is followed by its hash and never sent again. */
export async function sendTransaction(
  client: NearClient,
  signed: SignedTransaction,
  options: FollowOptions = {},
): Promise<Outcome> {
  const params = { signed_tx_base64: toBase64(signed.bytes), wait_until: "EXECUTED_OPTIMISTIC" };
  try {
    const outcome = finished(await client.request("send_tx", params, { signal: options.signal }));
    if (outcome) return outcome;
  } catch (error) {
    if (!hasCode(error, "OUTCOME_UNKNOWN", "UNKNOWN_TRANSACTION", "BAD_RPC_REPLY")) throw error;
  }
  return followTransaction(client, signed, options);
}

/** Waits for every receipt of a transaction that may have been sent. Throws OUTCOME_UNKNOWN when it cannot tell. */
export async function followTransaction(
  client: NearClient,
  { hash, signerId }: { hash: string; signerId: string },
  { timeoutMs = 60_000, signal }: FollowOptions = {},
): Promise<Outcome> {
  const deadline = performance.now() + timeoutMs;
  const params = { tx_hash: hash, sender_account_id: signerId, wait_until: "NONE" };
  let cause: unknown;
  for (;;) {
    try {
      const outcome = finished(await client.request("tx", params, { signal }));
      if (outcome) return outcome;
    } catch (error) {
      // A node that has not seen it, or cannot be reached, says nothing about whether it ran.
      if (!(error instanceof AirlockError)) throw error;
      cause = error;
    }
    if (performance.now() + POLL_MS > deadline) break;
    await sleep(POLL_MS, signal);
  }
  throw new AirlockError("OUTCOME_UNKNOWN", `It is not known whether the transaction ${hash} ran.`, {
    hint: "Do not send it again yet. Check the contract's state, or look the hash up in an explorer.",
    cause,
  });
}
