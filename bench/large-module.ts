import { wat } from "@/test/wat";

// The proportions are those of a large Rust contract: nine tenths code, in some 3,000 functions of very
// different sizes, with a block for every 45 bytes or so.
const FUNCTIONS = 3000;
const METHODS = 80;
const CODE_SHARE = 0.9;
const BYTES_PER_STEP = 89;

/** A valid contract of exactly `size` bytes. */
export function generateModule(size: number): Uint8Array {
  const weights = Array.from({ length: FUNCTIONS }, (_, index) => 1 / (1 + (index % 100)));
  const stepsPerWeight = (size * CODE_SHARE) / BYTES_PER_STEP / weights.reduce((sum, weight) => sum + weight);
  const functions = weights.map((weight, index) => {
    const steps = Array.from({ length: Math.round(weight * stepsPerWeight) }, (_, at) => step(index + at));
    return `(func (param i32 i32) (result i32) (local i32 i32 i64) ${steps.join("")} (local.get 2))`;
  });
  const methods = Array.from(
    { length: METHODS },
    (_, index) => `(func (export "method_${index}") (drop (call ${index + 1} (i32.const 0) (i32.const 0))))`,
  );
  const assemble = (dataBytes: number): Uint8Array =>
    wat(`(module (import "env" "log_utf8" (func (param i64 i64))) (memory 17)
      ${functions.join("")} ${methods.join("")} (data (i32.const 1024) "${"".padEnd(dataBytes, "some message ")}"))`);
  const probeBytes = 20_000;
  return assemble(size - assemble(probeBytes).length + probeBytes);
}

/** Loads, stores, a branch, a loop and a call, in an order that no processor could simply memorise. */
function step(seed: number): string {
  const offset = (seed * 8) % 400;
  const statements = [
    `(i64.store offset=${offset} (local.get 0) (i64.load offset=8 (local.get 1)))`,
    `(local.set 2 (i32.add (i32.load offset=${offset} (local.get 0)) (i32.const ${seed})))`,
    `(if (i32.eqz (i32.and (local.get 2) (i32.const 7)))
      (then (local.set 3 (call ${1 + (seed % FUNCTIONS)} (local.get 2) (local.get 1)))))`,
    `(loop (i32.store8 (local.get 3) (i32.load8_u (local.get 2)))
      (br_if 0 (i32.lt_u (local.tee 3 (i32.add (local.get 3) (i32.const 1))) (local.get 1))))`,
    `(local.set 4 (i64.xor (i64.rotl (local.get 4) (i64.const 13)) (i64.extend_i32_u (local.get 2))))`,
    `(local.set 1 (select (local.get 2) (local.get 3) (local.get 0)))`,
  ];
  const rank = (index: number): number => Math.imul(seed + 1, 0x9e3779b1 * (index + 1)) >>> 8;
  return statements
    .map((text, index) => ({ text, rank: rank(index) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ text }) => text)
    .join("");
}
