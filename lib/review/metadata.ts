import { toProblem } from "@/lib/near/error";
import { cleanPanic } from "@/lib/near/failure";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { TGAS } from "@/lib/near/units";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { type Abi, readAbi } from "@/lib/wasm/abi";
import type { SourceMetadata } from "./model";
import { METADATA_METHOD, parseSourceMetadata } from "./source-metadata";

export const ABI_METHOD = "__contract_abi";

const VIEW_GAS = 100n * TGAS;

export interface Claims {
  metadata: SourceMetadata | null;
  abi: Abi | null;
  unreadable: string[];
}

/** What a binary says of itself, by running its own views on an empty account. Nothing vouches for it. */
export function readClaims(code: Uint8Array, methods: string[], config?: RuntimeConfig): Claims {
  const unreadable: string[] = [];

  function ask<T>(method: string, parse: (bytes: Uint8Array) => T): T | null {
    if (!methods.includes(method)) return null;
    const runtime = standaloneRuntime(code, { config });
    const result = runView(runtime, { accountId: runtime.accountId, method, gasLimit: VIEW_GAS });
    try {
      if (result.ok) return parse(result.value);
      unreadable.push(`${method} failed on an empty account: ${cleanPanic(result.failure.message)}`);
    } catch (error) {
      const why = error instanceof SyntaxError ? "It is not JSON." : toProblem(error).message;
      unreadable.push(`${method} gave an unreadable answer. ${why}`);
    }
    return null;
  }

  return { metadata: ask(METADATA_METHOD, parseSourceMetadata), abi: ask(ABI_METHOD, readAbi), unreadable };
}
