import * as z from "zod/mini";
import {
  configOfProtocol,
  OLDEST_PROTOCOL,
  type RuntimeConfig,
  unknownSettings,
  withDefaults,
} from "./runtime-config";
import { bigintSchema, countSchema, parseNodeReply } from "./schema";
import type { NearClient, ReadOptions } from "./types";

/** The rules that a network runs contracts by. */
export interface Protocol {
  /** Null if the node would not say. */
  version: number | null;
  config: RuntimeConfig;
  /** The node's flags and limits that Airlock does not know, with their values. */
  unknownSettings: [name: string, value: unknown][];
  epochBlocks: number | null;
}

const configSchema = z.object({
  protocol_version: z.optional(countSchema),
  epoch_length: z.optional(countSchema),
  runtime_config: z.looseObject({}),
});

export async function getProtocol(
  client: NearClient,
  { blockId, signal }: ReadOptions = {},
): Promise<Protocol> {
  const reference = blockId === undefined ? { finality: "final" } : { block_id: blockId };
  const { protocol_version, epoch_length, runtime_config } = parseNodeReply(
    configSchema,
    await client.request("EXPERIMENTAL_protocol_config", reference, { signal }),
    "protocol_config",
  );
  return {
    version: protocol_version ?? null,
    config: withDefaults(runtime_config, protocol_version ?? OLDEST_PROTOCOL),
    unknownSettings: unknownSettings(runtime_config),
    epochBlocks: epoch_length || null,
  };
}

/** For a node that does not serve its config: what nearcore publishes for the version in its status. */
export async function getPublishedProtocol(
  client: NearClient,
  { signal }: ReadOptions = {},
): Promise<Protocol> {
  const { protocol_version: version } = parseNodeReply(
    z.object({ protocol_version: countSchema }),
    await client.request("status", [], { signal }),
    "status",
  );
  return { version, config: configOfProtocol(version), unknownSettings: [], epochBlocks: null };
}

const validatorsSchema = z.object({
  epoch_height: countSchema,
  epoch_start_height: countSchema,
  current_validators: z.array(z.object({ account_id: z.string(), stake: bigintSchema })),
});

/** The latest epoch, with each validator's stake. */
export async function getEpoch(
  client: NearClient,
  { signal }: { signal?: AbortSignal } = {},
): Promise<{ height: number; firstBlockHeight: number; stakes: Map<string, bigint> }> {
  const reply = parseNodeReply(
    validatorsSchema,
    await client.request("validators", [null], { signal }),
    "validators",
  );
  return {
    height: reply.epoch_height,
    firstBlockHeight: reply.epoch_start_height,
    stakes: new Map(reply.current_validators.map(({ account_id, stake }) => [account_id, stake])),
  };
}
