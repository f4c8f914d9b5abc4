import { parseOutcome } from "@/lib/near/outcome";
import type { Block, Outcome } from "@/lib/near/types";
import { receiptFee } from "./action-costs";
import { applyReceipt } from "./apply-receipt";
import { convertTransaction } from "./convert-transaction";
import { deriveId } from "./ids";
import { descendants, outcomeView } from "./outcome-view";
import { NO_KEY, SYSTEM } from "./refund";
import type { State } from "./state";
import type { ActionReceipt, Execution, Receipt, Runtime, RuntimeTransaction } from "./types";
import { validateActions } from "./validate-actions";
import { createWaitingRoom } from "./waiting-room";

export interface SimulationOptions {
  /** Whether the state holds this account. Every account, when left out. */
  follows?: (accountId: string) => boolean;
  /** The most receipts to run, refunds apart. */
  maxReceipts?: number;
  /** Sees each receipt just before it runs, and may put another in its place, to try what a fault would do. */
  intercept?: (receipt: ActionReceipt) => ActionReceipt;
}

export interface Simulation {
  /** Of the receipts that ran. Its value is null when the one that gives it did not. */
  outcome: Outcome;
  executions: Execution[];
  /** Those that ran, in their order, refunds apart. Each has an execution with its id. */
  receipts: ActionReceipt[];
  /** Receipts to accounts outside the state. */
  notFollowed: ActionReceipt[];
  /** Callbacks that never ran, since they wait for one of those or for a resume. */
  unanswered: ActionReceipt[];
  /** Why a call failed only because this VM lacks a host function: a sentence that names each. */
  unsupported: string[];
  /** It stopped at `maxReceipts`. */
  truncated: boolean;
}

const BLOCK_NS = 1_000_000_000n;

/**
 * Runs a transaction and its receipts on `runtime.state`, a block for each hop, as any signer. The signer
 * needs no key and no account: it pays nothing and gets no gas back.
 */
export function simulateTransaction(
  runtime: Runtime<State>,
  transaction: RuntimeTransaction,
  { follows = () => true, maxReceipts = 100, intercept = (receipt) => receipt }: SimulationOptions = {},
): Simulation {
  const hash = deriveId(runtime.block.hash, transaction.signerId);
  const conversion = convertTransaction(runtime, {
    ...transaction,
    hash,
    publicKey: transaction.publicKey ?? NO_KEY,
  });
  const invalid = validateActions(transaction.actions, runtime.config.wasm_config.limit_config);
  const first: Execution = invalid
    ? { ...conversion.execution, status: { kind: "failure", error: { InvalidTxError: invalid } } }
    : conversion.execution;
  const executions = new Map<string, Execution>();
  const room = createWaitingRoom();
  const report = { notFollowed: [] as ActionReceipt[], unsupported: [] as string[], truncated: false };
  let { block } = runtime;
  const receipts: ActionReceipt[] = [];

  function deliver(receipt: Receipt): Receipt[] {
    if (receipt.kind === "code") {
      runtime.state.setGlobalCode(receipt.id, receipt);
      return [];
    }
    const inside = follows(receipt.receiverId);
    if (receipt.kind === "action" && receipt.predecessorId === SYSTEM) {
      if (!inside || receipt.signerId !== SYSTEM || !runtime.state.account(receipt.receiverId)) {
        executions.set(receipt.id, assumedRefund({ ...runtime, block }, receipt));
        return [];
      }
    } else if (!inside) {
      if (receipt.kind === "action") report.notFollowed.push(receipt);
      return [];
    }
    const ready = room.deliver(receipt, block.height);
    if (!ready) return [];
    const isRefund = ready.receipt.predecessorId === SYSTEM;
    if (!isRefund && receipts.length === maxReceipts) report.truncated = true;
    if (report.truncated) return [];
    ready.receipt = intercept(ready.receipt);
    if (!isRefund) receipts.push(ready.receipt);
    const { execution, newReceipts, callFailure } = applyReceipt({ ...runtime, block }, ready);
    executions.set(execution.id, execution);
    if (callFailure?.kind === "unsupported") report.unsupported.push(callFailure.message);
    return newReceipts;
  }

  for (let due: Receipt[] = invalid ? [] : [conversion.receipt]; due.length > 0; block = nextBlock(block)) {
    due = due.flatMap(deliver);
  }
  const view = outcomeView(first, executions);
  const outcome =
    view.status === "Started"
      ? { ...parseOutcome({ ...view, status: { SuccessValue: "" } }), value: null }
      : parseOutcome(view);
  return {
    ...report,
    outcome,
    receipts,
    executions: descendants(first, executions),
    unanswered: room.waiting(),
  };
}

function nextBlock(block: Block): Block {
  return {
    ...block,
    height: block.height + 1,
    hash: deriveId(block.hash),
    timestampNs: block.timestampNs + BLOCK_NS,
  };
}

/** A refund's gas counts in a transaction's total, wherever it goes. */
function assumedRefund({ block, config }: Runtime, { id, receiverId, actions }: ActionReceipt): Execution {
  return {
    id,
    executorId: receiverId,
    blockHash: block.hash,
    status: { kind: "value", value: new Uint8Array() },
    logs: [],
    receiptIds: [],
    gasBurnt: receiptFee(actions, receiverId, false, config).execution,
    tokensBurnt: 0n,
  };
}
