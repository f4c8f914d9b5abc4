import { storageCost, upfrontCost } from "@/lib/near/cost";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { ONE_NEAR } from "@/lib/near/units";
import { type Deployment, planDeploy } from "./plans";

/** An upper bound: a secp256k1 key's record. */
const FULL_KEY_BYTES = 114;

export interface Funding {
  /** What the account must hold for the deploy to go through. */
  minimum: bigint;
  /** With room to stage an upgrade of the same size, and 1 NEAR or more for state. In whole NEAR. */
  suggested: bigint;
}

/** `storageBytes` is the rehearsed account's, and `keyCount` includes the temporary key. */
export function fundingFor(
  deployment: Deployment,
  { storageBytes, keyCount }: { storageBytes: number; keyCount: number },
  { config, gasPrice }: { config: RuntimeConfig; gasPrice: bigint },
): Funding {
  const storage = storageCost(storageBytes + keyCount * FULL_KEY_BYTES, config);
  // Storage is checked before unused gas is refunded, so the account needs both at once.
  const minimum = storage + upfrontCost(planDeploy(deployment, "").transaction, config, gasPrice);
  const roomy = minimum + storageCost(deployment.code.length, config);
  return { minimum, suggested: (roomy / ONE_NEAR + 2n) * ONE_NEAR };
}
