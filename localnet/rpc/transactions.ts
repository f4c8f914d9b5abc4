import { setImmediate, setTimeout } from "node:timers/promises";
import * as z from "zod/mini";
import { toProblem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { accountIdSchema } from "@/lib/near/schema";
import { outcomeView } from "@/lib/vm/outcome-view";
import type { NodeError } from "@/lib/vm/types";
import type { Chain } from "../chain/chain";
import { type DecodedTransaction, decodeSignedTransaction } from "../chain/decode-transaction";
import { isExecuted, reaches, STAGES, type Stage, stageOf } from "../chain/finality";
import type { TransactionRecord } from "../chain/history";
import { handlerError, invalidTransaction, parseError, parseParams } from "./errors";
import { hashSchema, strictBase64Schema } from "./params";
import { receiptView, transactionView } from "./views";

const POLL_MS = 50;

const waitSchema = z.object({ wait_until: z._default(z.enum(STAGES), "EXECUTED_OPTIMISTIC") });
const signedSchema = z.object({ signed_tx_base64: strictBase64Schema });
const byHashSchema = z.object({ tx_hash: hashSchema, sender_account_id: accountIdSchema });

type Method = (params: unknown) => unknown;

/** The older methods take their parameters by position. */
function named(params: unknown): unknown {
  if (!Array.isArray(params)) return params;
  return params.length === 2
    ? { tx_hash: params[0], sender_account_id: params[1] }
    : { signed_tx_base64: params[0] };
}

function decode(params: unknown): DecodedTransaction {
  const bytes = parseParams(signedSchema, params).signed_tx_base64;
  try {
    return decodeSignedTransaction(bytes);
  } catch (error) {
    throw parseError(`Failed to decode transaction: ${toProblem(error).message}`);
  }
}

function recordView(chain: Chain, record: TransactionRecord): object {
  return {
    final_execution_status: stageOf(chain, record),
    transaction: transactionView(record.transaction),
    ...outcomeView(record.conversion, record.executions),
  };
}

/** `waitLimitMs` is how long a request waits for what more blocks alone will not bring. */
export function transactionMethods(chain: Chain, waitLimitMs: number): Record<string, Method> {
  /** Makes blocks for as long as the caller waits, letting other requests in between them. */
  async function waitFor(hash: string, until: Stage, check = (): void => {}): Promise<TransactionRecord> {
    const deadline = performance.now() + waitLimitMs;
    let record: TransactionRecord | undefined;
    for (;;) {
      // An idle chain catches up with the clock, so that what has run becomes final.
      chain.head();
      record ??= chain.history.transaction(hash);
      if (record && reaches(stageOf(chain, record), until)) return record;
      if (!record) check();
      if (until === "NONE") {
        throw handlerError(
          "UNKNOWN_TRANSACTION",
          { requested_transaction_hash: hash },
          `Transaction ${hash} doesn't exist`,
        );
      }
      const needsOnlyBlocks = record && (until === "INCLUDED_FINAL" || isExecuted(record));
      if (chain.isBusy() || needsOnlyBlocks) {
        chain.produceBlock();
        await setImmediate();
      } else if (performance.now() < deadline) {
        await setTimeout(POLL_MS, undefined, { ref: false });
      } else {
        throw handlerError("TIMEOUT_ERROR", undefined, "Timeout", 408);
      }
    }
  }

  async function send(transaction: DecodedTransaction, until: Stage): Promise<object> {
    let refusal: NodeError | undefined;
    // The same bytes again get the first outcome, not a nonce error.
    if (!chain.history.transaction(transaction.hash)) {
      chain.submit(transaction, (error) => {
        // A node finds this out only as it makes a block, and then drops the transaction without a word.
        if (!field(error, "NonceTooLarge")) refusal = error;
      });
    }
    if (until === "NONE") return { final_execution_status: "NONE" };
    const check = (): void => {
      if (refusal) throw invalidTransaction(refusal);
    };
    return recordView(chain, await waitFor(transaction.hash, until, check));
  }

  function find(positional: unknown): Promise<TransactionRecord> {
    const params = named(positional);
    const bySignedBytes = z.safeParse(signedSchema, params).success;
    const hash = bySignedBytes ? decode(params).hash : parseParams(byHashSchema, params).tx_hash;
    return waitFor(hash, parseParams(waitSchema, params).wait_until);
  }

  return {
    send_tx: (params) => send(decode(named(params)), parseParams(waitSchema, named(params)).wait_until),
    broadcast_tx_commit: (params) => send(decode(named(params)), "EXECUTED_OPTIMISTIC"),
    async broadcast_tx_async(params) {
      const transaction = decode(named(params));
      await send(transaction, "NONE");
      return transaction.hash;
    },
    tx: async (params) => recordView(chain, await find(params)),
    async EXPERIMENTAL_tx_status(params) {
      const record = await find(params);
      // A node does not keep the first receipt of a transaction to its own signer.
      const isLocal = record.transaction.signerId === record.transaction.receiverId;
      const receipts = [...record.receipts.values()].slice(isLocal ? 1 : 0);
      return { ...recordView(chain, record), receipts: receipts.map(receiptView) };
    },
  };
}
