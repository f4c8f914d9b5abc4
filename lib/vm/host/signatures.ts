import { isHostFunction } from "@/lib/wasm/host-functions";
import type { Signature } from "@/lib/wasm/model";

/** By the number of i64 parameters; "@" stands for `promise_batch_action_`. */
const RETURN_NOTHING = [
  "panic",
  `current_account_id chain_id signer_account_id signer_account_pk predecessor_account_id refund_to_account_id
   input account_balance account_locked_balance attached_deposit random_seed promise_return
   validator_total_stake @create_account`,
  "read_register value_return panic_utf8 log_utf8 log_utf16 @transfer",
  `write_register sha256 keccak256 keccak512 ripemd160 validator_stake promise_set_refund_to @deploy_contract
   @delete_key @delete_account`,
  "@stake @add_key_with_full_access",
  "",
  "",
  "@function_call",
  "@function_call_weight",
  "@add_key_with_function_call",
];

const RETURN_I64 = [
  "block_index block_timestamp epoch_height storage_usage prepaid_gas used_gas promise_results_count",
  "register_len current_contract_code",
  "promise_and promise_batch_create promise_result storage_has_key storage_iter_prefix",
  "promise_batch_then storage_read storage_remove storage_iter_next",
  "storage_iter_range",
  "storage_write",
  "ed25519_verify",
  "ecrecover promise_yield_create",
  "promise_create",
  "promise_then",
];

function expand(byCount: string[], result: string): [string, string][] {
  return byCount.flatMap((names, count) =>
    (names.match(/\S+/g) ?? []).map((name): [string, string] => [
      name.replace("@", "promise_batch_action_"),
      `${Array(count).fill("i64")}>${result}`,
    ]),
  );
}

const SIGNATURES = new Map([
  ...expand(RETURN_NOTHING, ""),
  ...expand(RETURN_I64, "i64"),
  ["promise_yield_resume", "i64,i64,i64,i64>i32"],
  ["abort", "i32,i32,i32,i32>"],
  ["gas", "i32>"],
]);

/** Whether a node would link this import. The types of those that this VM lacks are taken on trust. */
export function canLink({ name, signature }: { name: string; signature: Signature }): boolean {
  const expected = SIGNATURES.get(name);
  return expected ? expected === `${signature.params}>${signature.results}` : isHostFunction(name);
}
