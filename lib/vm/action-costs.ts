import { totalDeposit, transactionGas } from "@/lib/near/cost";
import type { GlobalAction } from "@/lib/near/global-contract";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import type { Action } from "@/lib/near/types";
import { implicitKind } from "./implicit-account";
import type { RuntimeAction } from "./types";

/** Gas burnt by the sender at once, and gas reserved for the receiver to burn. */
export interface Fee {
  send: bigint;
  execution: bigint;
}

type FeeRates = RuntimeConfig["transaction_costs"]["action_receipt_creation_config"];

export function priceFee(rates: FeeRates, toSelf: boolean, times = 1): Fee {
  return {
    send: BigInt(toSelf ? rates.send_sir : rates.send_not_sir) * BigInt(times),
    execution: BigInt(rates.execution) * BigInt(times),
  };
}

function addFees(a: Fee, b: Fee): Fee {
  return { send: a.send + b.send, execution: a.execution + b.execution };
}

/** One action's fees, without those of the receipt that carries it. */
export function feeOf(
  action: RuntimeAction,
  receiverId: string,
  toSelf: boolean,
  config: RuntimeConfig,
): Fee {
  const { action_creation_config: rates, action_receipt_creation_config: receiptRates } =
    config.transaction_costs;
  if (action.type === "stake") return priceFee(rates.stake_cost, toSelf);
  const actions = pricedActions([action]);
  // The price of such a transfer covers creating the account, whether or not it exists.
  const creates = action.type === "transfer" && implicitKind(receiverId, config);
  if (creates) actions.push({ type: "createAccount" });
  if (creates === "key") actions.push({ type: "addKey", publicKey: "", permission: "full" });
  const { send, execution } = transactionGas(
    { signerId: toSelf ? receiverId : "", receiverId, actions },
    config,
  );
  return addFees({ send, execution }, priceFee(receiptRates, toSelf, -1));
}

/** The fees of a receipt and all its actions. */
export function receiptFee(
  actions: RuntimeAction[],
  receiverId: string,
  toSelf: boolean,
  config: RuntimeConfig,
): Fee {
  return actions
    .map((action) => feeOf(action, receiverId, toSelf, config))
    .reduce(addFees, priceFee(config.transaction_costs.action_receipt_creation_config, toSelf));
}

/** Those of the kinds that Airlock itself sends. */
export function ownActions(actions: RuntimeAction[]): Action[] {
  return pricedActions(actions).filter((action) => action.type !== "publish" && action.type !== "useGlobal");
}

/** Those that `lib/near/cost` can size and price. */
export function pricedActions(actions: RuntimeAction[]): (Action | GlobalAction)[] {
  return actions.filter((action) => action.type !== "stake");
}

export function depositOf(...actions: RuntimeAction[]): bigint {
  return totalDeposit({ signerId: "", receiverId: "", actions: pricedActions(actions) });
}

export function attachedGas(actions: RuntimeAction[]): bigint {
  return actions.reduce((gas, action) => gas + (action.type === "call" ? action.gas : 0n), 0n);
}
