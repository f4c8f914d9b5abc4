import type { HostFunction, MeteredInstance, Stop } from "@/lib/vm/meter/types";
import { HOST_FUNCTIONS } from "@/lib/wasm/host-signatures";
import type { Call } from "./call";
import { hostFunction } from "./functions";

interface Running {
  call: Call;
  instance: MeteredInstance;
}

// No host function runs a contract, so one call runs at a time and all of them can share these functions.
let running: Running | null = null;

function payForInstructions({ call, instance }: Running): void {
  call.gas.spend(call.gas.left - instance.gasLeft.value);
}

function unsigned(value: bigint | number): bigint {
  return typeof value === "bigint" ? BigInt.asUintN(64, value) : BigInt(value >>> 0);
}

function metered(name: string): HostFunction {
  const run = hostFunction(name);
  return (...args: (bigint | number)[]) => {
    const current = running as Running;
    payForInstructions(current);
    const result = run(current.call, ...args.map(unsigned));
    current.instance.gasLeft.value = current.call.gas.left;
    return result;
  };
}

/** The `env` that every contract imports. */
export const ENVIRONMENT = Object.fromEntries(HOST_FUNCTIONS.map((name) => [name, metered(name)]));

export function runWithHost(call: Call, instance: MeteredInstance): Stop | null {
  let memory = new Uint8Array(instance.memory.buffer);
  call.memory = () => {
    // Growing the memory empties the views of it.
    if (memory.length === 0) memory = new Uint8Array(instance.memory.buffer);
    return memory;
  };
  running = { call, instance };
  try {
    instance.gasLeft.value = call.gas.left;
    const stop = instance.run(call.method);
    payForInstructions(running);
    return stop;
  } finally {
    running = null;
  }
}
