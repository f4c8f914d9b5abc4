import { createReader, type Reader } from "@/lib/governance/reader";
import { type ClientOptions, createClient } from "@/lib/near/client";
import { AirlockError } from "@/lib/near/error";
import { NETWORKS } from "@/lib/near/networks";
import { type NodeWait, waitCause, waitLeft } from "@/lib/near/node-wait";
import { parseDuration } from "@/lib/near/units";
import { tell } from "./terminal";

export interface NetworkOptions {
  network?: keyof typeof NETWORKS;
  rpc?: string[];
  chainId?: string;
  timeout?: string;
  json?: boolean;
}

/** How many of --timeout a node may refuse everything for. */
const PATIENT_TIMEOUTS = 7.5;
const REPEAT_MS = 30_000;

/** A wait is told when it begins, and now and then while the same cause holds. */
function tellWaits(): (wait: NodeWait | null) => void {
  const toldAtMs = new Map<string, number>();
  return (wait) => {
    if (!wait) return;
    const cause = `${wait.host} ${wait.reason}`;
    if (performance.now() - (toldAtMs.get(cause) ?? Number.NEGATIVE_INFINITY) < REPEAT_MS) return;
    toldAtMs.set(cause, performance.now());
    tell([{ text: `Waiting: ${waitCause(wait)} ${waitLeft(wait)}`, style: "yellow" }]);
  };
}

export function timeoutMs({ timeout }: NetworkOptions): number | undefined {
  if (timeout === undefined) return undefined;
  const ms = parseDuration(/^[\d.]+$/.test(timeout) ? `${timeout}s` : timeout);
  if (ms > 0 && ms <= 3_600_000) return ms;
  throw new AirlockError("INVALID_DURATION", "--timeout must be above zero and at most an hour.");
}

/** No network is assumed, since a wrong guess would be one about where money is. */
export function connect(options: NetworkOptions, more: Partial<ClientOptions> = {}): Reader {
  const preset = options.network && NETWORKS[options.network];
  const rpcUrls = options.rpc ?? preset?.rpcUrls;
  if (!rpcUrls) {
    throw new AirlockError("NO_NETWORK", "No network was named.", {
      hint: "Add --network mainnet, --network testnet or --rpc URL.",
    });
  }
  const chainId = options.chainId ?? preset?.chainId;
  const waitMs = timeoutMs(options);
  const patienceMs = waitMs && waitMs * PATIENT_TIMEOUTS;
  return createReader(
    createClient({ rpcUrls, chainId, timeoutMs: waitMs, patienceMs, onWait: tellWaits(), ...more }),
  );
}
