import { SCRATCH } from "@/test/scripted-contract";

import { filled, HASH, join, module, output, result, script, under, type VmCase } from "./case";
import { altBn128, blsCurve, blsPairing } from "./curves";
import { signatures } from "./signatures";

function promises(): [string, VmCase][] {
  const batch = (
    to: string,
    name: string,
    ...args: (string | Uint8Array | number | { amount: bigint })[]
  ): VmCase => script(["promise_batch_create", to], [`promise_batch_action_${name}`, 0, ...args]);
  const transfer = (to: string): VmCase => batch(to, "transfer", { amount: 1n });
  const universal = `0u${"a".repeat(51)}0`;
  return under("promise", {
    publish: batch("contract.near", "deploy_global_contract", filled(500)),
    "publish by account": batch("other.near", "deploy_global_contract_by_account_id", filled(500)),
    "use by hash": batch("contract.near", "use_global_contract", HASH),
    "use by a short hash": batch("contract.near", "use_global_contract", filled(31)),
    "use by account": batch("other.near", "use_global_contract_by_account_id", "code.near"),
    "use by a bad account": batch("other.near", "use_global_contract_by_account_id", "Code"),
    "add an ML-DSA key": batch("contract.near", "add_key_with_full_access", join(2, filled(1952, 1)), 0),
    "transfer to a key": transfer("ab".repeat(32)),
    "transfer to an Ethereum address": transfer(`0x${"ab".repeat(20)}`),
    "transfer to a deterministic account": transfer(`0s${"ab".repeat(20)}`),
    "transfer to a universal account": transfer(universal),
    "transfer to a universal account in 87": { ...transfer(universal), protocol: 87 },
  });
}

function modules(): [string, VmCase][] {
  const locals = module(`(func (export "main") (local ${"i32 ".repeat(99)}))`);
  const missing = module('(func (export "other"))');
  const flags = { fix_contract_loading_cost: true };
  return under("module", {
    "many locals": locals,
    "many locals in 86": { ...locals, protocol: 86 },
    "many locals, charged first": { ...locals, flags },
    "loops, calls and bulk memory": module(`(memory 1) (table funcref (elem $twice))
      (func $twice (param i32) (result i32) (local i64 f64) (i32.add (local.get 0) (local.get 0)))
      (func (export "main") (local i32)
        (loop
          (memory.fill (i32.const 0) (i32.const 1) (call_indirect (param i32) (result i32) (local.get 0) (i32.const 0)))
          (if (i32.and (local.get 0) (i32.const 1)) (then (drop (memory.grow (i32.const 1)))) (else nop))
          (br_if 0 (i32.lt_u (local.tee 0 (i32.add (local.get 0) (i32.const 1))) (i32.const 9)))))`),
    "division by zero": module('(func (export "main") (drop (i32.div_u (i32.const 1) (i32.const 0))) nop)'),
    "no such method": missing,
    "no such method, charged first": { ...missing, flags },
    "unknown import": module('(import "env" "strlen" (func)) (func (export "main"))'),
    "mistyped import": module('(import "env" "p256_verify" (func)) (func (export "main"))'),
  });
}

export function vmCases(): Map<string, VmCase> {
  const sha3 = (bits: number): VmCase => output([`sha3_${bits}`, filled(200, 0xa3), 0]);
  const stake = (...step: [string, ...string[]]): VmCase =>
    script([...step, SCRATCH.pointer], ["value_return", SCRATCH.bytes]);
  return new Map([
    ...under("sha3", {
      256: sha3(256),
      384: sha3(384),
      512: sha3(512),
      "in 86": { ...sha3(256), protocol: 86 },
    }),
    ...under("epoch", {
      height: result(["epoch_height"]),
      stake: stake("validator_stake", "a.near"),
      "no stake": stake("validator_stake", "c.near"),
      "total stake": stake("validator_total_stake"),
    }),
    ...signatures(),
    ...altBn128(),
    ...blsCurve(1),
    ...blsCurve(2),
    ...blsPairing(),
    ...promises(),
    ...modules(),
  ]);
}
