import { wat } from "./wat";

/** A small module with every kind of section and most kinds of instruction, for tests that damage it. */
export const SAMPLE_MODULE = wat(`(module
  (type $unary (func (param i32) (result i32)))
  (import "env" "input" (func $input (param i64)))
  (import "env" "storage_write" (func (param i64 i64 i64 i64 i64) (result i64)))
  (table 2 4 funcref)
  (memory (export "memory") 1)
  (global $count (mut i64) (i64.const 300))
  (elem (i32.const 0) $double)
  (elem $spare funcref (ref.func $double) (ref.null func))
  (data (i32.const 16) "guest book\\n\\ff\\80")
  (data $later "\\c3\\28 more")
  (start $prepare)
  (func $prepare (global.set $count (i64.const 1)))
  (func $double (type $unary) (local f64)
    (local.set 1 (f64.mul (f64.convert_i32_u (local.get 0)) (f64.const 2)))
    (if (i32.eqz (local.get 0)) (then (return (i32.const 0))))
    (i32.trunc_sat_f64_u (local.get 1)))
  (func (export "add_message") (local $index i32) (local f32)
    (call $input (global.get $count))
    (memory.init $later (i32.const 0) (i32.const 0) (i32.const 4))
    (table.init $spare (i32.const 0) (i32.const 0) (i32.const 1))
    (loop $again
      (block $skip
        (block $store (br_table $store $skip (i32.and (local.get $index) (i32.const 1))))
        (i64.store offset=200 (local.get $index) (i64.extend8_s (i64.load (i32.const 16)))))
      (br_if $again (i32.lt_u (local.tee $index (i32.add (local.get $index) (i32.const 1))) (i32.const 5))))
    (memory.copy (i32.const 64) (i32.const 16) (call_indirect (type $unary) (i32.const 4) (i32.const 0))))
  (func (export "get_messages")
    (drop (if (result i64) (memory.size)
      (then (select (i64.const 1) (i64.const 2) (ref.is_null (table.get 0 (i32.const 1)))))
      (else (unreachable))))))`);
