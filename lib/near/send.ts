import { toBase64 } from "./bytes";
import { AirlockError, hasCode } from "./error";
import { field } from "./field";
import { stringifyJson } from "./json";
import { parseOutcome } from "./outcome";
import { sleep } from "./sleep";
import type { NearClient, Outcome, SignedTransaction } from "./types";

export interface FollowOptions {
  /** How long to keep asking before the outcome counts as unknown. Waiting for a node's allowance is not counted. */
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Told before the same signed bytes go out again. */
  onResend?: () => void;
}

type Known = Pick<SignedTransaction, "hash" | "signerId">;

const POLL_MS = 1000;
const EXECUTED: unknown[] = ["EXECUTED_OPTIMISTIC", "EXECUTED", "FINAL"];
/** Refusals that say nothing of an earlier copy: it meets these once it has run, or they pass in a moment. */
const INCONCLUSIVE = /InvalidNonce|Expired|AccessKeyNotFound|SignerDoesNotExist|ShardCongested|ShardStuck/;

/** The questions about one transaction, under one deadline. */
function inquiry(
  client: NearClient,
  { hash, signerId }: Known,
  { timeoutMs = 60_000, signal }: FollowOptions,
) {
  let deadline = performance.now() + timeoutMs;
  let cause: unknown;
  const onQueued = (ms: number): void => {
    deadline += ms;
  };

  /** "running" while some receipts have still to run. */
  async function ask(method: string, params: object): Promise<Outcome | "running" | AirlockError> {
    try {
      const reply = await client.request(method, params, { signal, onQueued, priority: "signing" });
      return EXECUTED.includes(field(reply, "final_execution_status")) ? parseOutcome(reply) : "running";
    } catch (error) {
      if (!(error instanceof AirlockError)) throw error;
      cause = error;
      return error;
    }
  }

  const look = () => ask("tx", { tx_hash: hash, sender_account_id: signerId, wait_until: "NONE" });
  const hasTime = (): boolean => performance.now() + POLL_MS <= deadline;

  async function follow(): Promise<Outcome> {
    for (;;) {
      // A node that has not seen it, or cannot be reached, says nothing about whether it ran.
      const seen = await look();
      if (isOutcome(seen)) return seen;
      if (!hasTime()) break;
      await sleep(POLL_MS, signal);
    }
    throw new AirlockError("OUTCOME_UNKNOWN", `It is not known whether the transaction ${hash} ran.`, {
      hint: "Do not send it again yet. Check the contract's state, or look the hash up in an explorer.",
      cause,
    });
  }

  return { ask, look, follow, hasTime };
}

function isOutcome(answer: Outcome | "running" | AirlockError): answer is Outcome {
  return answer !== "running" && !(answer instanceof AirlockError);
}

/**
 * If the answer is lost, the same signed bytes go out again, to the next node if there is one. They can run only
 * once, and a node that has them answers with their outcome. Nothing is signed here.
 */
export async function sendTransaction(
  client: NearClient,
  signed: SignedTransaction,
  options: FollowOptions = {},
): Promise<Outcome> {
  const { ask, look, follow, hasTime } = inquiry(client, signed, options);
  const params = { signed_tx_base64: toBase64(signed.bytes), wait_until: "EXECUTED_OPTIMISTIC" };
  for (let resends = 0; ; resends++) {
    const answer = await ask("send_tx", params);
    if (isOutcome(answer)) return answer;
    if (answer === "running") return follow();
    if (resends === 0 && !hasCode(answer, "OUTCOME_UNKNOWN", "UNKNOWN_TRANSACTION", "BAD_RPC_REPLY"))
      throw answer;

    // A look is cheaper than a megabyte. Looking every time could use up each opening of a tight limit.
    const isRefused = answer.code === "INVALID_TRANSACTION";
    const seen = isRefused || resends % 2 === 0 ? await look() : answer;
    if (isOutcome(seen)) return seen;
    if (seen === "running") return follow();
    if (isRefused) {
      if (seen.code === "UNKNOWN_TRANSACTION" && !INCONCLUSIVE.test(stringifyJson(answer.cause)))
        throw answer;
      return follow();
    }
    // One send that hung may have taken all the time, and the next node still gets its turn.
    if (!hasTime() && (resends > 0 || options.timeoutMs === 0)) return follow();
    if (resends > 0) await sleep(POLL_MS, options.signal);
    options.onResend?.();
  }
}

/** Waits for every receipt of a transaction that may have been sent. Throws OUTCOME_UNKNOWN when it cannot tell. */
export function followTransaction(
  client: NearClient,
  transaction: Known,
  options: FollowOptions = {},
): Promise<Outcome> {
  return inquiry(client, transaction, options).follow();
}
