import { toProblem } from "@/lib/near/error";
import { cleanPanic } from "@/lib/near/failure";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { TGAS } from "@/lib/near/units";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { type Abi, readAbi } from "@/lib/wasm/abi";
import { type Known, known, unknown } from "./known";
import type { SourceMetadata } from "./model";
import { METADATA_METHOD, parseSourceMetadata } from "./source-metadata";

export const ABI_METHOD = "__contract_abi";

const VIEW_GAS = 100n * TGAS;

export interface Claims {
  metadata: SourceMetadata | null;
  abi: Abi | null;
  unreadable: string[];
}

/** Runs one of a binary's views on an empty account. */
export function askBinary<T>(
  code: Uint8Array,
  method: string,
  parse: (bytes: Uint8Array) => T,
  config?: RuntimeConfig,
): Known<T> {
  const runtime = standaloneRuntime(code, { config });
  const result = runView(runtime, { accountId: runtime.accountId, method, gasLimit: VIEW_GAS });
  if (!result.ok)
    return unknown(`${method} failed on an empty account: ${cleanPanic(result.failure.message)}`);
  try {
    return known(parse(result.value));
  } catch (error) {
    const why = error instanceof SyntaxError ? "It is not JSON." : toProblem(error).message;
    return unknown(`${method} gave an unreadable answer. ${why}`);
  }
}

/** What a binary says of itself, by running its own views. Nothing vouches for it. */
export function readClaims(code: Uint8Array, methods: string[], config?: RuntimeConfig): Claims {
  const unreadable: string[] = [];

  function ask<T>(method: string, parse: (bytes: Uint8Array) => T): T | null {
    if (!methods.includes(method)) return null;
    const answer = askBinary(code, method, parse, config);
    if (!answer.ok) unreadable.push(answer.why);
    return answer.ok ? answer.value : null;
  }

  return { metadata: ask(METADATA_METHOD, parseSourceMetadata), abi: ask(ABI_METHOD, readAbi), unreadable };
}
