import type { RuntimeConfig } from "@/lib/near/runtime-config";

export type ImplicitKind = "key" | "ethereum" | "deterministic" | "universal";

/** Which kind of account a transfer to this id creates. Null for a name, which only its parent can create. */
export function implicitKind(accountId: string, config: RuntimeConfig): ImplicitKind | null {
  const { eth_implicit_accounts, universal_accounts } = config.wasm_config;
  if (/^[0-9a-f]{64}$/.test(accountId)) return "key";
  if (eth_implicit_accounts && /^0x[0-9a-f]{40}$/.test(accountId)) return "ethereum";
  if (/^0s[0-9a-f]{40}$/.test(accountId)) return "deterministic";
  return universal_accounts && /^0u[0-9a-hjkmnp-tv-z]{51}[0g]$/.test(accountId) ? "universal" : null;
}
