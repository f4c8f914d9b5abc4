import { TGAS } from "@/lib/near/units";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { listMethods } from "@/lib/wasm/methods";
import type { Probe } from "./adapter";
import { ADAPTERS } from "./adapters";
import type { AdapterId } from "./model";

const PROBE_GAS = 50n * TGAS;

function methodsOf(code: Uint8Array): string[] {
  try {
    return listMethods(code);
  } catch {
    // NEAR deploys any bytes. What is not a module has no interface.
    return [];
  }
}

/**
 * The SDKs decode a method's input before they load the contract's state, so a read of storage shows that the
 * input was understood. That holds for any contract's state and roles, and whatever its panics say.
 */
function decodes(code: Uint8Array, method: string, args: Uint8Array): boolean {
  const { accountId, state, ...runtime } = standaloneRuntime(code);
  let readStorage = false;
  const watched = {
    ...state,
    data: () => {
      readStorage = true;
      return null;
    },
  };
  runView({ ...runtime, state: watched }, { accountId, method, args, gasLimit: PROBE_GAS });
  return readStorage;
}

/** The adapter that speaks to a binary, from its exports and, where those do not tell, from running it. */
export async function identifyCode(code: Uint8Array): Promise<AdapterId> {
  const methods = new Set(methodsOf(code));
  const probe: Probe = {
    exports: (...names) => names.every((name) => methods.has(name)),
    decodes: (method, input) => decodes(code, method, input),
  };
  return ADAPTERS.find((adapter) => adapter.recognises(probe))?.id ?? "watch-only";
}
