import { noCodeFailure } from "./failure";
import { GasCounter } from "./gas-counter";
import { createOverlay } from "./overlay";
import { runCall } from "./run-call";
import type { Runtime, ViewResult } from "./types";

export interface ViewRequest {
  accountId: string;
  method: string;
  args?: Uint8Array;
  /** The protocol's `max_gas_burnt` when left out, as on a node. */
  gasLimit?: bigint;
}

/** Calls a method as a node's `call_function` does: it can read, and nothing else. */
export function runView(runtime: Runtime, request: ViewRequest): ViewResult {
  const { accountId, method, args = new Uint8Array() } = request;
  const account = runtime.state.account(accountId);
  if (!account) return { ok: false, failure: noCodeFailure(accountId), logs: [], gasBurnt: 0n };
  const limit = request.gasLimit ?? BigInt(runtime.config.wasm_config.limit_config.max_gas_burnt);
  const gas = new GasCounter(runtime.config, limit, limit);
  const { failure, logs, returned } = runCall(
    { ...runtime, state: createOverlay(runtime.state) },
    { id: "view", accountId, account, method, args, deposit: 0n, gas, context: null },
  );
  if (failure) return { ok: false, failure, logs, gasBurnt: gas.burnt };
  return { ok: true, value: returned as Uint8Array, logs, gasBurnt: gas.burnt };
}
