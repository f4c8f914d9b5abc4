import type { Signature, ValueType } from "./model";

// All that NEAR's `env` offers up to protocol 88, by the number of i64 parameters. "@" is `promise_batch_action_`.

const RETURN_NOTHING = [
  "panic",
  `current_account_id chain_id signer_account_id signer_account_pk predecessor_account_id refund_to_account_id
   input account_balance account_locked_balance attached_deposit random_seed promise_return
   validator_total_stake @create_account`,
  "read_register value_return panic_utf8 log_utf8 log_utf16 @transfer",
  `write_register sha256 keccak256 keccak512 sha3_256 sha3_384 sha3_512 ripemd160 alt_bn128_g1_multiexp
   alt_bn128_g1_sum validator_stake promise_set_refund_to @deploy_contract @delete_key @delete_account
   @deploy_global_contract @deploy_global_contract_by_account_id @use_global_contract
   @use_global_contract_by_account_id`,
  "@stake @add_key_with_full_access @transfer_to_gas_key @add_gas_key_with_full_access @universal_state_init",
  "",
  "set_state_init_data_entry",
  "@function_call",
  "@function_call_weight",
  "@add_key_with_function_call @add_gas_key_with_function_call",
];

const RETURN_I64 = [
  "block_index block_timestamp epoch_height storage_usage prepaid_gas used_gas promise_results_count",
  "register_len current_contract_code",
  `promise_and promise_batch_create promise_result storage_has_key storage_iter_prefix alt_bn128_pairing_check
   bls12381_pairing_check`,
  `promise_batch_then storage_read storage_remove storage_iter_next universal_state_init_to_account_id
   bls12381_p1_sum bls12381_p2_sum bls12381_g1_multiexp bls12381_g2_multiexp bls12381_map_fp_to_g1
   bls12381_map_fp2_to_g2 bls12381_p1_decompress bls12381_p2_decompress`,
  "storage_iter_range @state_init @state_init_by_account_id",
  "storage_write",
  "ed25519_verify p256_verify ml_dsa_verify",
  "ecrecover promise_yield_create",
  "promise_create",
  "promise_then promise_yield_create_with_id",
];

function signature(count: number, results: ValueType[], type: ValueType = "i64"): Signature {
  return { params: Array(count).fill(type), results };
}

function expand(byCount: string[], results: ValueType[]): [string, Signature][] {
  return byCount.flatMap((names, count) =>
    (names.match(/\S+/g) ?? []).map((name): [string, Signature] => [
      name.replace("@", "promise_batch_action_"),
      signature(count, results),
    ]),
  );
}

const SIGNATURES = new Map([
  ...expand(RETURN_NOTHING, []),
  ...expand(RETURN_I64, ["i64"]),
  ["promise_yield_resume", signature(4, ["i32"])],
  ["promise_yield_resume_with_yield_id", signature(4, ["i32"])],
  ["abort", signature(4, [], "i32")],
  ["gas", signature(1, [], "i32")],
]);

export const HOST_FUNCTIONS = [...SIGNATURES.keys()];

export function isHostFunction(name: string): boolean {
  return SIGNATURES.has(name);
}

export function hostSignature(name: string): Signature | undefined {
  return SIGNATURES.get(name);
}

/** Whether an import has the name and the types of a host function. */
export function hasHostSignature({ name, signature: own }: { name: string; signature: Signature }): boolean {
  const offered = SIGNATURES.get(name);
  return `${offered?.params}>${offered?.results}` === `${own.params}>${own.results}`;
}
