import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { HostError } from "./failure";

export type HostCost = keyof RuntimeConfig["wasm_config"]["ext_costs"];

export const U64_MAX = 2n ** 64n - 1n;

type Costs = RuntimeConfig["wasm_config"]["ext_costs"];

const converted = new WeakMap<Costs, Record<HostCost, bigint>>();

/** Once for each config, since a host call pays several of them. */
function asBigints(costs: Costs): Record<HostCost, bigint> {
  const found =
    converted.get(costs) ??
    (Object.fromEntries(Object.entries(costs).map(([name, gas]) => [name, BigInt(gas)])) as Record<
      HostCost,
      bigint
    >);
  converted.set(costs, found);
  return found;
}

/** One call's gas. Burnt gas is gone; reserved gas travels with its promises and returns if it fails. */
export class GasCounter {
  burnt = 0n;
  reserved = 0n;
  readonly prepaid: bigint;
  readonly #maxBurnt: bigint;
  readonly #costs: Record<HostCost, bigint>;

  constructor(config: RuntimeConfig, prepaid: bigint, maxBurnt: bigint) {
    this.prepaid = prepaid;
    this.#maxBurnt = maxBurnt;
    this.#costs = asBigints(config.wasm_config.ext_costs);
  }

  get used(): bigint {
    return this.burnt + this.reserved;
  }

  /** What may still be burnt. */
  get left(): bigint {
    return min(this.#maxBurnt, this.prepaid - this.reserved) - this.burnt;
  }

  pay(cost: HostCost, times?: number | bigint): void {
    this.spend(times === undefined ? this.#costs[cost] : this.#costs[cost] * BigInt(times));
  }

  spend(burn: bigint, reserve = 0n): void {
    const burnt = this.burnt + burn;
    const used = burnt + this.reserved + reserve;
    if (used > U64_MAX) throw new HostError("IntegerOverflow");
    if (burnt <= this.#maxBurnt && used <= this.prepaid) {
      this.burnt = burnt;
      this.reserved += reserve;
      return;
    }
    this.burnt = min(burnt, min(this.prepaid, this.#maxBurnt));
    throw new HostError(burnt > this.#maxBurnt ? "GasLimitExceeded" : "GasExceeded");
  }
}

function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}
