import type { WasmConfig } from "@/lib/near/runtime-config";
import { isHostFunction } from "./host-signatures";

export const STORAGE_POWERS = { write: "write to its storage", remove: "delete from its storage" };

const action = (names: string): string => names.replace(/\w+/g, "promise_batch_action_$&");

/** What a contract can do with these host functions, worded to follow "can". The gravest come first. */
const POWERS: [power: string, names: string][] = [
  ["delete the account", action("delete_account")],
  ["add full-access keys", action("add_key_with_full_access add_gas_key_with_full_access")],
  ["add access keys for calls", action("add_key_with_function_call add_gas_key_with_function_call")],
  ["delete access keys", action("delete_key")],
  ["deploy code", action("deploy_contract")],
  ["switch to a global contract", action("use_global_contract use_global_contract_by_account_id")],
  ["publish global contracts", action("deploy_global_contract deploy_global_contract_by_account_id")],
  ["transfer NEAR", action("transfer transfer_to_gas_key")],
  ["stake NEAR", action("stake")],
  ["create accounts", action("create_account state_init state_init_by_account_id universal_state_init")],
  [
    "call other contracts, with NEAR attached",
    `promise_create promise_then ${action("function_call function_call_weight")}`,
  ],
  ["send refunds to another account", "promise_set_refund_to"],
  ["pause a call to wait for an answer", "promise_yield_create promise_yield_create_with_id"],
  [STORAGE_POWERS.write, "storage_write"],
  [STORAGE_POWERS.remove, "storage_remove"],
];

/** The flag in a network's config that offers these. Every network offers the others. */
const GATES: [flag: keyof WasmConfig, names: string][] = [
  ["chain_id_host_fn", "chain_id"],
  ["sha3_host_fns", "sha3_256 sha3_384 sha3_512"],
  ["p256_verify_host_fn", "p256_verify"],
  ["ml_dsa_verify_host_fn", "ml_dsa_verify"],
  ["universal_accounts", `universal_state_init_to_account_id ${action("universal_state_init")}`],
  [
    "global_contract_host_fns",
    action(
      "deploy_global_contract deploy_global_contract_by_account_id use_global_contract use_global_contract_by_account_id",
    ),
  ],
  [
    "gas_key_host_fns",
    action("transfer_to_gas_key add_gas_key_with_full_access add_gas_key_with_function_call"),
  ],
  ["yield_with_id_host_fns", "promise_yield_create_with_id promise_yield_resume_with_yield_id"],
];

const FLAG_OF = new Map(
  GATES.flatMap(([flag, names]) => names.split(" ").map((name) => [name, flag] as const)),
);

/** Whether only some networks offer it. */
export function isGated(name: string): boolean {
  return FLAG_OF.has(name);
}

/** Whether the network with this config has the host function. */
export function isOffered(name: string, config: WasmConfig): boolean {
  const flag = FLAG_OF.get(name);
  return flag ? config[flag] === true : isHostFunction(name);
}

/** What these host functions let a contract do, such as "delete the account". */
export function powersOf(hostFunctions: string[]): string[] {
  const used = new Set(hostFunctions);
  return POWERS.filter(([, names]) => names.split(" ").some((name) => used.has(name))).map(
    ([power]) => power,
  );
}
