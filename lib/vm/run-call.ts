import { HostError, linkFailure, methodFailure, noCodeFailure, prepareFailure, trapFailure } from "./failure";
import type { Call, CallRequest } from "./host/call";
import { hostFunction } from "./host/functions";
import type { HostFunction, MeteredInstance, MeteredModule, Stop } from "./meter/types";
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
  const contract = loadContract(call.runtime, call.accountId, call.account.checksum);
  if (!contract) return noCodeFailure(call.accountId);
  if (call.method === "") return methodFailure("MethodEmptyName", call.method);
  if (!contract.preparation.ok) return prepareFailure(contract.preparation.error);
  const { module } = contract.preparation;
  call.gas.pay("contract_loading_bytes", contract.size);
  call.gas.pay("contract_loading_base");
  if (!contract.links) return linkFailure();
  const callable = module.methods.get(call.method);
  if (!callable) {
    // Until protocol 89, a method that cannot be found costs nothing, not even the loading.
    call.gas.burnt = 0n;
    return methodFailure(callable === undefined ? "MethodNotFound" : "MethodInvalidSignature", call.method);
  }
  const stop = execute(call, module);
  if (stop?.kind === "stackLimit") throw new HostError("MemoryAccessViolation");
  if (stop?.kind === "outOfGas") throw new HostError("GasExceeded");
  return stop && trapFailure(stop.trap);
}

function execute(call: Call, module: MeteredModule): Stop | null {
  const { gas } = call;
  let instance: MeteredInstance;
  const payForInstructions = (): void => gas.spend(gas.left - instance.gasLeft.value);

  const env: Record<string, HostFunction> = {};
  for (const { name } of module.imports) {
    const run = hostFunction(name);
    env[name] = (...args: (bigint | number)[]) => {
      payForInstructions();
      const result = run(call, ...args.map(unsigned));
      instance.gasLeft.value = gas.left;
      return result;
    };
  }

  const created = module.instantiate(env);
  if ("kind" in created) return created;
  instance = created;
  call.memory = () => new Uint8Array(instance.memory.buffer);
  instance.gasLeft.value = gas.left;
  const stop = instance.run(call.method);
  payForInstructions();
  return stop;
}

function unsigned(value: bigint | number): bigint {
  return typeof value === "bigint" ? BigInt.asUintN(64, value) : BigInt(value >>> 0);
}
