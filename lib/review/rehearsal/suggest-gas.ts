import { TGAS } from "@/lib/near/units";
import type { Played } from "./copy";

const STEP = 5n * TGAS;

function roundUp(gas: bigint): bigint {
  return ((gas + STEP - 1n) / STEP) * STEP;
}

function attached({ transaction }: Played): bigint {
  return transaction.actions.reduce((gas, action) => gas + (action.type === "call" ? action.gas : 0n), 0n);
}

/**
 * What an accept burns is less than it needs, since it sets gas aside for its calls. So this climbs from the
 * burnt gas to the first amount that works, and adds a fifth of the burnt gas for the state to grow.
 */
export async function suggestGas(
  success: Played,
  acceptWith: (gas: bigint) => Promise<Played>,
): Promise<bigint> {
  const burnt = success.outcome.gasBurnt;
  let enough = attached(success);
  for (let gas = roundUp(burnt); gas < enough; gas = roundUp(gas + gas / 5n)) {
    const trial = await acceptWith(gas);
    // A migration that stops when its gas runs low succeeds with less, but has not done the same work.
    const sameWork = trial.outcome.gasBurnt >= burnt - burnt / 100n;
    if (trial.outcome.failure === success.outcome.failure && sameWork) enough = attached(trial);
    if (enough === attached(trial)) break;
  }
  const most = BigInt(success.before.runtime.config.wasm_config.limit_config.max_total_prepaid_gas);
  const suggested = roundUp(enough + burnt / 5n);
  return suggested < most ? suggested : most;
}
