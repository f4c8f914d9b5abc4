import { confirmPlan } from "@/lib/governance/confirm";
import type { Plan } from "@/lib/governance/model";
import { toHex } from "@/lib/near/bytes";
import { AirlockError, hasCode } from "@/lib/near/error";
import { followTransaction, sendTransaction } from "@/lib/near/send";
import type { Outcome, SignedTransaction } from "@/lib/near/types";
import type { Connection } from "@/lib/queries/reading/connection";
import { changePending, pendingObjection, pendingStore, removePending } from "./pending";

export type Stage = "checking" | "wallet" | "signature" | "sending" | "following" | "confirming";

/** Signed bytes for the page to send, or a wallet that signs and sends and gives the hash. */
export type Submission = { signed: SignedTransaction } | { askWallet(): Promise<string> };

export interface Submitted {
  message: string;
  /** Null where the effect was seen but the receipts could not be read. */
  outcome: Outcome | null;
}

interface Options {
  submission: Submission;
  onStage(stage: Stage): void;
  /** False once the dialog has been closed. The result is then left to the page's notice. */
  isWatched(): boolean;
}

const FOLLOW = { timeoutMs: 15_000 };
/** Long enough for a transaction that was approved just before the wallet's window closed. */
const LAST_LOOK = { timeoutMs: 4_000 };

export function isUnknown(error: unknown): boolean {
  return hasCode(error, "OUTCOME_UNKNOWN", "NOT_CONFIRMED");
}

async function send(
  connection: Connection,
  plan: Plan,
  id: string,
  { submission, onStage }: Options,
): Promise<Outcome> {
  const { client } = connection.reader;
  if ("signed" in submission) {
    onStage("sending");
    changePending(id, { hash: submission.signed.hash });
    return sendTransaction(client, submission.signed, FOLLOW);
  }
  onStage("wallet");
  const hash = await submission.askWallet();
  changePending(id, { hash });
  onStage("following");
  return followTransaction(client, { hash, signerId: plan.transaction.signerId }, FOLLOW);
}

async function sendAndConfirm(
  connection: Connection,
  plan: Plan,
  id: string,
  options: Options,
): Promise<Submitted> {
  let outcome: Outcome;
  try {
    outcome = await send(connection, plan, id, options);
  } catch (error) {
    if (!hasCode(error, "OUTCOME_UNKNOWN", "WALLET_CLOSED")) throw error;
    options.onStage("confirming");
    const seen = await confirmPlan(connection.reader, plan.expectation, null, LAST_LOOK).catch(() => null);
    if (!seen) throw error;
    return { ...seen, outcome: null };
  }
  options.onStage("confirming");
  return { ...(await confirmPlan(connection.reader, plan.expectation, outcome)), outcome };
}

/** Sends, then reads the effect back. An unknown outcome stays in the pending list. */
export async function submitPlan(connection: Connection, plan: Plan, options: Options): Promise<Submitted> {
  const { title, expectation, transaction } = plan;
  const networkKey = connection.network.key;
  const objection = pendingObjection(networkKey, expectation.contractId);
  if (objection) throw new AirlockError("ALREADY_PENDING", objection);

  const id = toHex(crypto.getRandomValues(new Uint8Array(8)));
  const entry = {
    id,
    networkKey,
    signerId: transaction.signerId,
    title,
    expectation,
    hash: null,
    result: null,
  };
  pendingStore.set([...pendingStore.get(), entry]);
  const settle = (succeeded: boolean, message: string): void =>
    options.isWatched() ? removePending(id) : changePending(id, { result: { succeeded, message } });
  try {
    const submitted = await sendAndConfirm(connection, plan, id, options);
    settle(true, submitted.message);
    return submitted;
  } catch (error) {
    if (!isUnknown(error)) settle(false, (error as Error).message);
    throw error;
  }
}
