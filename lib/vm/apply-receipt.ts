import { attachedGas, depositOf, feeOf, receiptFee } from "./action-costs";
import { applyAction } from "./apply-action";
import type { Batch } from "./batch";
import type { ReceiptContext } from "./host/call";
import { deriveId } from "./ids";
import { createOverlay } from "./overlay";
import { refundReceipt, SYSTEM } from "./refund";
import type { State } from "./state";
import { storageShortfall } from "./storage-stake";
import type {
  ActionReceipt,
  CallFailure,
  Execution,
  ExecutionStatus,
  NodeError,
  Receipt,
  Runtime,
} from "./types";

export type ReadyReceipt = Pick<ReceiptContext, "receipt" | "results" | "isYielded">;

export interface AppliedReceipt {
  execution: Execution;
  /** To be delivered in the next block. */
  newReceipts: Receipt[];
  callFailure: CallFailure | null;
}

/** Runs a receipt's actions. They all reach `runtime.state`, or none does. */
export function applyReceipt(runtime: Runtime<State>, ready: ReadyReceipt): AppliedReceipt {
  const { receipt } = ready;
  const draft = createOverlay(runtime.state);
  const receiptGas = BigInt(runtime.config.transaction_costs.action_receipt_creation_config.execution);
  const batch: Batch = {
    ...ready,
    runtime: { ...runtime, state: draft },
    proof: { keys: new Set(), bytes: 0 },
    actorId: receipt.predecessorId,
    createdAccount: false,
    gasBurnt: receiptGas,
    gasUsed: receiptGas,
    gasBurntByCalls: 0n,
    tokensBurnt: 0n,
    logs: [],
    newReceipts: [],
    returned: new Uint8Array(),
    callFailure: null,
  };
  const error = applyActions(batch);
  if (!error) draft.commitTo(runtime.state);

  const { refunds, tokensBurnt } = settle(runtime, batch, error !== null);
  const status = statusOf(batch, error);
  const made = [...(error ? [] : batch.newReceipts), ...refunds];
  const execution: Execution = {
    id: receipt.id,
    executorId: receipt.receiverId,
    blockHash: runtime.block.hash,
    status,
    logs: batch.logs,
    receiptIds: made.flatMap((each) => (each.kind === "action" ? [each.id] : [])),
    gasBurnt: batch.gasBurnt,
    tokensBurnt: tokensBurnt + (error ? 0n : batch.tokensBurnt),
  };
  return { execution, newReceipts: [...made, ...answer(batch, status)], callFailure: batch.callFailure };
}

function applyActions(batch: Batch): NodeError | null {
  const { state, config } = batch.runtime;
  const { actions, receiverId } = batch.receipt;
  for (const [index, action] of actions.entries()) {
    const { execution } = feeOf(action, receiverId, false, config);
    batch.gasBurnt += execution;
    batch.gasUsed += execution;
    batch.returned = new Uint8Array();
    const kind = applyAction(batch, action, index);
    if (kind) return { ActionError: { index, kind } };
  }
  const account = state.account(receiverId);
  const shortfall = account ? storageShortfall(account, config) : 0n;
  if (shortfall === 0n) return null;
  const kind = { LackBalanceForState: { account_id: receiverId, amount: `${shortfall}` } };
  return { ActionError: { index: null, kind } };
}

function statusOf({ returned }: Batch, error: NodeError | null): ExecutionStatus {
  if (error) return { kind: "failure", error };
  return returned instanceof Uint8Array
    ? { kind: "value", value: returned }
    : { kind: "receipt", receiptId: returned.id };
}

/** Sends the result to the callbacks that wait for it. A returned promise takes the duty over. */
function answer({ receipt, returned }: Batch, status: ExecutionStatus): Receipt[] {
  if (status.kind === "receipt") {
    (returned as ActionReceipt).outputDataReceivers.push(...receipt.outputDataReceivers);
    return [];
  }
  const data = status.kind === "value" ? status.value : null;
  return receipt.outputDataReceivers.map((receiver) => ({ ...receiver, kind: "data", data }));
}

/** Charges the burnt gas at the block's price, rewards the contract, and refunds the rest. */
function settle(
  runtime: Runtime<State>,
  batch: Batch,
  failed: boolean,
): { refunds: Receipt[]; tokensBurnt: bigint } {
  const { state, config, block } = runtime;
  const { id, actions, receiverId, predecessorId, refundTo, signerId, signerPublicKey, gasPrice } =
    batch.receipt;
  if (predecessorId === SYSTEM) return { refunds: [], tokensBurnt: 0n };

  const [share = 0, whole = 1] = config.transaction_costs.burnt_gas_reward;
  const reward = ((batch.gasBurntByCalls * BigInt(share)) / BigInt(whole)) * block.gasPrice;
  const account = state.account(receiverId);
  if (account && reward > 0n) state.setAccount(receiverId, { ...account, balance: account.balance + reward });

  const creationGas = BigInt(config.transaction_costs.action_creation_config.create_account_cost.execution);
  const creationCharge = BigInt(config.account_creation_charge) - creationGas * block.gasPrice;
  const charged = batch.createdAccount && !failed && creationCharge > 0n;
  const tokensBurnt = batch.gasBurnt * block.gasPrice + (charged ? creationCharge : 0n);
  const bought = attachedGas(actions) + receiptFee(actions, receiverId, false, config).execution;
  const passedOn = failed ? 0n : batch.gasUsed - batch.gasBurnt;
  const gasRefund = (bought - passedOn) * gasPrice - tokensBurnt;
  const deposit = failed ? depositOf(...actions) : 0n;

  const refunds: Receipt[] = [];
  if (deposit > 0n) refunds.push(refundReceipt(deriveId(id, "deposit"), refundTo ?? predecessorId, deposit));
  if (gasRefund > 0n) refunds.push(refundReceipt(deriveId(id, "gas"), signerId, gasRefund, signerPublicKey));
  return { refunds, tokensBurnt };
}
