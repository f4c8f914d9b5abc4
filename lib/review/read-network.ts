import { errorText } from "@/lib/near/error";
import { getEpoch, getProtocol, getPublishedProtocol, type Protocol } from "@/lib/near/protocol";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import type { NearClient } from "@/lib/near/types";
import { ASSUMED_EPOCH, EPOCH_BLOCKS } from "@/lib/vm/epoch";
import { NotLoaded } from "@/lib/vm/not-loaded";
import type { Epoch } from "@/lib/vm/types";
import { type Known, known, learn, unknown } from "./known";

/** What a review knows of the network apart from its accounts. */
export interface NetworkFacts extends Protocol {
  /** False if the node would not give its config, so that `config` holds published values. */
  configIsLive: boolean;
  /** For a `Runtime`. It asks the node only once a contract asks, inside `whenLoaded`. */
  epoch(): Epoch;
  /** The node's epoch, or why it was assumed. Null while no contract has asked. */
  epochRead(): Known<Epoch> | null;
}

/** Before a node has said anything. */
export const ASSUMED_NETWORK: NetworkFacts = {
  version: null,
  config: DEFAULT_RUNTIME_CONFIG,
  unknownSettings: [],
  epochBlocks: null,
  configIsLive: false,
  epoch: () => ASSUMED_EPOCH,
  epochRead: () => null,
};

/** What the node will not give is assumed, and the `protocol` and `epoch` checks say so. */
export async function readNetwork(client: NearClient, signal?: AbortSignal): Promise<NetworkFacts> {
  const live = await learn(getProtocol(client, { signal }));
  const protocol = live.ok
    ? live.value
    : await getPublishedProtocol(client, { signal }).catch(() => ASSUMED_NETWORK);
  let read: Known<Epoch> | null = null;
  let loading: Promise<void> | undefined;

  async function load(): Promise<void> {
    try {
      read = known({ ...(await getEpoch(client, { signal })), blocks: protocol.epochBlocks ?? EPOCH_BLOCKS });
    } catch (error) {
      signal?.throwIfAborted();
      read = unknown(errorText(error));
    }
  }

  return {
    ...protocol,
    configIsLive: live.ok,
    epoch() {
      if (!read) throw new NotLoaded(() => (loading ??= load()), { isFetch: false });
      return read.ok ? read.value : ASSUMED_EPOCH;
    },
    epochRead: () => read,
  };
}
