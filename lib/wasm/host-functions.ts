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
  ["write to its storage", "storage_write"],
  ["delete from its storage", "storage_remove"],
];

/** The rest of what NEAR's `env` offers, up to protocol 88. */
const OTHERS = `
  read_register register_len write_register input value_return panic panic_utf8 log_utf8 log_utf16 abort gas
  current_account_id current_contract_code signer_account_id signer_account_pk predecessor_account_id
  refund_to_account_id chain_id block_index block_timestamp epoch_height random_seed storage_usage
  account_balance account_locked_balance attached_deposit prepaid_gas used_gas
  validator_stake validator_total_stake
  storage_read storage_has_key storage_iter_prefix storage_iter_range storage_iter_next
  promise_and promise_batch_create promise_batch_then promise_results_count promise_result promise_return
  promise_yield_resume promise_yield_resume_with_yield_id
  set_state_init_data_entry universal_state_init_to_account_id
  sha256 keccak256 keccak512 sha3_256 sha3_384 sha3_512 ripemd160
  ecrecover ed25519_verify p256_verify ml_dsa_verify
  alt_bn128_g1_multiexp alt_bn128_g1_sum alt_bn128_pairing_check
  bls12381_p1_sum bls12381_p2_sum bls12381_g1_multiexp bls12381_g2_multiexp bls12381_map_fp_to_g1
  bls12381_map_fp2_to_g2 bls12381_pairing_check bls12381_p1_decompress bls12381_p2_decompress`;

const KNOWN = new Set([OTHERS, ...POWERS.map(([, names]) => names)].join(" ").trim().split(/\s+/));

export function isHostFunction(name: string): boolean {
  return KNOWN.has(name);
}

/** What these host functions let a contract do, such as "delete the account". */
export function powersOf(hostFunctions: string[]): string[] {
  const used = new Set(hostFunctions);
  return POWERS.filter(([, names]) => names.split(" ").some((name) => used.has(name))).map(
    ([power]) => power,
  );
}
