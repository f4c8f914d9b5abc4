import { isAccountId } from "@/lib/near/account-id";
import { utf8Encode } from "@/lib/near/bytes";
import type { Limits } from "@/lib/near/runtime-config";
import { attachedGas } from "./action-costs";
import type { NodeError, RuntimeAction } from "./types";

function over(name: string, field: string, value: number | bigint, limit: number): NodeError | null {
  return value > limit ? { [name]: { [field]: value, limit } } : null;
}

function validateAction(action: RuntimeAction, limits: Limits): NodeError | null {
  switch (action.type) {
    case "deploy":
    case "publish":
      return over("ContractSizeExceeded", "size", action.code.length, limits.max_contract_size);
    case "call": {
      if (action.gas === 0n) return "FunctionCallZeroAttachedGas";
      const nameLength = utf8Encode(action.method).length;
      return (
        over("FunctionCallMethodNameLengthExceeded", "length", nameLength, limits.max_length_method_name) ??
        over("FunctionCallArgumentsLengthExceeded", "length", action.args.length, limits.max_arguments_length)
      );
    }
    case "stake":
      return action.publicKey.startsWith("ed25519:")
        ? null
        : { UnsuitableStakingKey: { public_key: action.publicKey } };
    case "addKey": {
      if (action.permission === "full") return null;
      const { receiverId, methodNames } = action.permission;
      if (!isAccountId(receiverId)) return { InvalidAccountId: { account_id: receiverId } };
      const lengths = methodNames.map((name) => utf8Encode(name).length);
      const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
      const total = lengths.reduce((sum, length) => sum + length + 1, 0);
      const totalLimit = limits.max_number_bytes_method_names;
      return (
        over("AddKeyMethodNameLengthExceeded", "length", longest, limits.max_length_method_name) ??
        over("AddKeyMethodNamesNumberOfBytesExceeded", "total_number_of_bytes", total, totalLimit)
      );
    }
    default:
      return null;
  }
}

/** The limits on the actions of a transaction or a new receipt, as an `ActionsValidation` error. */
export function validateActions(actions: RuntimeAction[], limits: Limits): NodeError | null {
  const deploys = actions.filter(({ type }) => type === "deploy" || type === "publish").length;
  const error =
    over(
      "TotalNumberOfActionsExceeded",
      "total_number_of_actions",
      actions.length,
      limits.max_actions_per_receipt,
    ) ??
    over(
      "TotalNumberOfDeployActionsExceeded",
      "number_of_deploy_actions",
      deploys,
      limits.max_deploy_actions_per_receipt,
    ) ??
    (actions.slice(0, -1).some((action) => action.type === "deleteAccount")
      ? "DeleteActionMustBeFinal"
      : null) ??
    actions.map((action) => validateAction(action, limits)).find(Boolean) ??
    over("TotalPrepaidGasExceeded", "total_prepaid_gas", attachedGas(actions), limits.max_total_prepaid_gas);
  return error && { ActionsValidation: error };
}
