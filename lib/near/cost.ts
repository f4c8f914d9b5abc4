import { utf8Encode } from "./bytes";
import { GLOBAL_FEES, type GlobalAction, globalIdBytes } from "./global-contract";
import type { RuntimeConfig } from "./runtime-config";
import type { Account, Action, Transaction } from "./types";

type PricedAction = Action | GlobalAction;
type Priced = Omit<Transaction, "actions"> & { actions: PricedAction[] };

// Borsh sizes with an ed25519 key, which is what wallets and near-cli make.
const KEY_BYTES = 33;
const SIGNATURE_BYTES = 65;

function textBytes(text: string): number {
  return utf8Encode(text).length;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, value) => total + value, 0);
}

function actionSize(action: PricedAction): number {
  switch (action.type) {
    case "call":
      return 4 + textBytes(action.method) + 4 + action.args.length + 8 + 16;
    case "transfer":
      return 16;
    case "createAccount":
      return 0;
    case "deploy":
      return 4 + action.code.length;
    case "publish":
      return 4 + action.code.length + 1;
    case "useGlobal":
      return 1 + ("checksum" in action.id ? 0 : 4) + globalIdBytes(action.id).length;
    case "addKey": {
      if (action.permission === "full") return KEY_BYTES + 8 + 1;
      const { allowance, receiverId, methodNames } = action.permission;
      const names = sum([receiverId, ...methodNames].map((name) => 4 + textBytes(name)));
      return KEY_BYTES + 8 + 1 + (allowance === null ? 1 : 17) + 4 + names;
    }
    case "deleteKey":
      return KEY_BYTES;
    case "deleteAccount":
      return 4 + action.beneficiaryId.length;
  }
}

/** Its bytes once signed, to hold against `max_transaction_size`. */
export function transactionSize({ signerId, receiverId, actions }: Priced): number {
  const envelope = 4 + signerId.length + KEY_BYTES + 8 + 4 + receiverId.length + 32 + 4 + SIGNATURE_BYTES;
  return envelope + sum(actions.map((action) => 1 + actionSize(action)));
}

type Fee = RuntimeConfig["transaction_costs"]["action_receipt_creation_config"];

/** Each fee that an action incurs, and how many times. */
function actionFees(action: PricedAction, config: RuntimeConfig): [Fee, number][] {
  const fees = config.transaction_costs.action_creation_config;
  switch (action.type) {
    case "call":
      return [
        [fees.function_call_cost, 1],
        [fees.function_call_cost_per_byte, textBytes(action.method) + action.args.length],
      ];
    case "transfer":
      return [[fees.transfer_cost, 1]];
    case "createAccount":
      return [[fees.create_account_cost, 1]];
    case "deploy":
      return [
        [fees.deploy_contract_cost, 1],
        [fees.deploy_contract_cost_per_byte, action.code.length],
      ];
    case "publish":
      return [
        [GLOBAL_FEES.base, 1],
        [GLOBAL_FEES.codeByte, action.code.length],
      ];
    case "useGlobal":
      return [
        [GLOBAL_FEES.base, 1],
        [GLOBAL_FEES.idByte, globalIdBytes(action.id).length],
      ];
    case "addKey": {
      if (action.permission === "full") return [[fees.add_key_cost.full_access_cost, 1]];
      const bytes = sum(action.permission.methodNames.map((name) => textBytes(name) + 1));
      return [
        [fees.add_key_cost.function_call_cost, 1],
        [fees.add_key_cost.function_call_cost_per_byte, bytes],
      ];
    }
    case "deleteKey":
      return [[fees.delete_key_cost, 1]];
    case "deleteAccount":
      return [[fees.delete_account_cost, 1]];
  }
}

export interface TransactionGas {
  /** Burnt at once, to send it. */
  send: bigint;
  /** The fees for running its actions, on top of what is attached. */
  execution: bigint;
  attached: bigint;
}

export function transactionGas(transaction: Priced, config: RuntimeConfig): TransactionGas {
  const fees = transaction.actions.flatMap((action) => actionFees(action, config));
  fees.push([config.transaction_costs.action_receipt_creation_config, 1]);
  const total = (part: keyof Fee): bigint => BigInt(sum(fees.map(([fee, count]) => fee[part] * count)));
  return {
    send: total(transaction.signerId === transaction.receiverId ? "send_sir" : "send_not_sir"),
    execution: total("execution"),
    attached: transaction.actions.reduce(
      (gas, action) => gas + (action.type === "call" ? action.gas : 0n),
      0n,
    ),
  };
}

export function totalDeposit(transaction: Priced): bigint {
  return transaction.actions.reduce(
    (total, action) =>
      total + (action.type === "call" ? action.deposit : action.type === "transfer" ? action.amount : 0n),
    0n,
  );
}

/**
 * The yoctoNEAR that the signer, and a limited key's allowance, must hold. Most of it comes back: gas is
 * bought at no less than `min_gas_purchase_price` and charged at the block's price.
 */
export function upfrontCost(transaction: Priced, config: RuntimeConfig, gasPrice: bigint): bigint {
  const { send, execution, attached } = transactionGas(transaction, config);
  const minimum = BigInt(config.min_gas_purchase_price);
  return (
    send * gasPrice +
    (execution + attached) * (gasPrice > minimum ? gasPrice : minimum) +
    totalDeposit(transaction)
  );
}

/** The yoctoNEAR that so many bytes of storage lock. */
export function storageCost(bytes: number, config: RuntimeConfig): bigint {
  return BigInt(bytes) * BigInt(config.storage_amount_per_byte);
}

/** What the account holds beyond what its storage locks. A validator's stake counts towards storage. */
export function spareBalance(account: Account, config: RuntimeConfig): bigint {
  const uncovered = storageCost(account.storageBytes, config) - account.locked;
  return account.balance - (uncovered > 0n ? uncovered : 0n);
}
