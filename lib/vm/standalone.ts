import { DEFAULT_RUNTIME_CONFIG, type RuntimeConfig } from "@/lib/near/runtime-config";
import { NS_PER_MS, ONE_NEAR } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { deriveId } from "./ids";
import { createOverlay, type Overlay } from "./overlay";
import { EMPTY_STATE } from "./state";
import type { Runtime } from "./types";

export const MIN_GAS_PRICE = 100_000_000n;

/** A binary on a funded account with no data, for asking it about itself. */
export function standaloneRuntime(
  code: Uint8Array,
  options: { accountId?: string; config?: RuntimeConfig } = {},
): Runtime<Overlay> & { accountId: string } {
  const { accountId = "contract.near", config = DEFAULT_RUNTIME_CONFIG } = options;
  const state = createOverlay(EMPTY_STATE);
  const storageBytes = config.transaction_costs.storage_usage_config.num_bytes_account + code.length;
  state.setAccount(accountId, {
    balance: 1000n * ONE_NEAR,
    locked: 0n,
    storageBytes,
    checksum: sha256HexSync(code),
  });
  state.setCode(accountId, code);
  const timestampNs = BigInt(Date.now()) * NS_PER_MS;
  const block = { height: 1, hash: deriveId("standalone"), timestampNs, gasPrice: MIN_GAS_PRICE };
  return { state, config, block, chainId: "localnet", accountId };
}
