import { createReader, type Reader } from "@/lib/governance/reader";
import { createClient } from "@/lib/near/client";
import { AirlockError } from "@/lib/near/error";
import { NETWORKS } from "@/lib/near/networks";
import { parseDuration } from "@/lib/near/units";

export interface NetworkOptions {
  network?: keyof typeof NETWORKS;
  rpc?: string[];
  chainId?: string;
  timeout?: string;
  json?: boolean;
}

export function timeoutMs({ timeout }: NetworkOptions): number | undefined {
  if (timeout === undefined) return undefined;
  const ms = parseDuration(/^[\d.]+$/.test(timeout) ? `${timeout}s` : timeout);
  if (ms > 0 && ms <= 3_600_000) return ms;
  throw new AirlockError("INVALID_DURATION", "--timeout must be above zero and at most an hour.");
}

/** No network is assumed, since a wrong guess would be one about where money is. */
export function connect(options: NetworkOptions): Reader {
  const preset = options.network && NETWORKS[options.network];
  const rpcUrls = options.rpc ?? preset?.rpcUrls;
  if (!rpcUrls) {
    throw new AirlockError("NO_NETWORK", "No network was named.", {
      hint: "Add --network mainnet, --network testnet or --rpc URL.",
    });
  }
  const chainId = options.chainId ?? preset?.chainId;
  return createReader(createClient({ rpcUrls, chainId, timeoutMs: timeoutMs(options) }));
}
