import { toHex, utf8Encode } from "@/lib/near/bytes";
import { hasHostSignature } from "@/lib/wasm/host-signatures";
import type { ValueType } from "@/lib/wasm/model";
import { wat } from "./wat";

/** Text and bytes become a length and a pointer, and an amount a pointer. */
type Argument = number | bigint | string | Uint8Array | { amount: bigint } | Argument[];

/** A host function and its arguments, or instructions as text. */
export type Step = [name: string, ...args: Argument[]] | string;

/** In place of text or bytes: what a register holds. */
export const register = (id: number): Argument => [-1, id];

/** Where the latest host function's i64 result is kept. */
const RESULT_AT = 0;
const SCRATCH_AT = 8;
const DATA_AT = 64;

/** In place of text or bytes: the eight bytes of the latest result. */
export const RESULT: Argument = [8, RESULT_AT];
/** A pointer to sixteen spare bytes, and those bytes in place of text. */
export const SCRATCH = { pointer: SCRATCH_AT, bytes: [16, SCRATCH_AT] };

/** A contract whose methods only call host functions, one after another. It builds in a millisecond. */
export function scriptedContract(methods: Record<string, Step[]>): Uint8Array {
  const imports = new Map<string, string>();
  let data = "";

  function place(bytes: Uint8Array): number {
    data += toHex(bytes);
    return DATA_AT + data.length / 2 - bytes.length;
  }

  function lower(argument: Argument): (number | bigint)[] {
    if (Array.isArray(argument)) return argument.flatMap(lower);
    if (typeof argument === "string") return lower(utf8Encode(argument));
    if (argument instanceof Uint8Array) return [argument.length, place(argument)];
    if (typeof argument !== "object") return [argument];
    return [place(new Uint8Array(BigUint64Array.of(argument.amount, argument.amount >> 64n).buffer))];
  }

  function instructions(step: Step): string {
    if (typeof step === "string") return step;
    const [name, ...args] = step;
    const values = lower(args);
    const params = values.map((): ValueType => "i64");
    const candidates: ValueType[][] = [[], ["i64"], ["i32"]];
    const results =
      candidates.find((each) => hasHostSignature({ name, signature: { params, results: each } })) ?? [];
    imports.set(
      name,
      `(import "env" "${name}" (func $${name} (param ${params.join(" ")}) (result ${results})))`,
    );
    const call = `(call $${name} ${values.map((value) => `(i64.const ${value})`).join(" ")})`;
    if (results.length === 0) return call;
    return `(i64.store (i32.const ${RESULT_AT}) ${results[0] === "i32" ? `(i64.extend_i32_u ${call})` : call})`;
  }

  const functions = Object.entries(methods).map(
    ([name, steps]) => `(func (export "${name}") ${steps.map(instructions).join(" ")})`,
  );
  const segment = `(data (i32.const ${DATA_AT}) "${data.replace(/../g, "\\$&")}")`;
  return wat(`(module ${[...imports.values()].join(" ")} (memory 100) ${functions.join(" ")} ${segment})`);
}
