import { HostError, linkFailure, methodFailure, noCodeFailure, prepareFailure, trapFailure } from "./failure";
import type { Call, CallRequest } from "./host/call";
import { ENVIRONMENT, runWithHost } from "./host/environment";
import { loadContract } from "./module-cache";
import type { State } from "./state";
import type { CallFailure, Runtime } from "./types";

export type CallResult = Pick<
  Call,
  "balance" | "storageBytes" | "logs" | "receipts" | "resumes" | "returned"
> & {
  failure: CallFailure | null;
};

/** Runs one method. It writes straight to `runtime.state`, so after a failure that state must be dropped. */
export function runCall(runtime: Runtime<State>, request: CallRequest): CallResult {
  const call: Call = {
    ...request,
    runtime,
    limits: runtime.config.wasm_config.limit_config,
    memory: () => new Uint8Array(),
    registers: new Map(),
    balance: request.account.balance + request.deposit,
    storageBytes: request.account.storageBytes,
    logs: [],
    logBytes: 0,
    promises: [],
    receipts: [],
    resumes: [],
    returned: new Uint8Array(),
  };
  let failure: CallFailure | null;
  try {
    failure = loadAndRun(call);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    failure = error.failure;
  }
  const { balance, storageBytes, logs, receipts, resumes, returned } = call;
  return { balance, storageBytes, logs, receipts, resumes, returned, failure };
}

function loadAndRun(call: Call): CallFailure | null {
  const contract = loadContract(call.runtime, call.accountId, call.account);
  if (!contract) return noCodeFailure(call.accountId);
  if (call.method === "") return methodFailure("MethodEmptyName", call.method);
  const chargesFirst = call.runtime.config.wasm_config.fix_contract_loading_cost;
  if (chargesFirst || contract.preparation.ok) {
    call.gas.pay("contract_loading_bytes", contract.size);
    call.gas.pay("contract_loading_base");
  }
  if (!contract.preparation.ok) return prepareFailure(contract.preparation.error);
  const { module } = contract.preparation;
  if (contract.linkError) return linkFailure(contract.linkError);
  const callable = module.methods.get(call.method);
  if (!callable) {
    // A method that cannot be found then costs nothing, not even the loading.
    if (!chargesFirst) call.gas.burnt = 0n;
    return methodFailure(callable === undefined ? "MethodNotFound" : "MethodInvalidSignature", call.method);
  }
  const instance = module.instantiate(ENVIRONMENT);
  const stop = "kind" in instance ? instance : runWithHost(call, instance);
  if (stop?.kind === "stackLimit") throw new HostError("MemoryAccessViolation");
  if (stop?.kind === "outOfGas") throw new HostError("GasExceeded");
  return stop && trapFailure(stop.trap);
}
