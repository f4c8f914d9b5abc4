import * as z from "zod/mini";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { nsToDate } from "@/lib/near/units";
import { EPOCH_BLOCKS, epochAt } from "@/lib/vm/epoch";
import { deriveId } from "@/lib/vm/ids";
import { MIN_GAS_PRICE } from "@/lib/vm/standalone";
import { VALIDITY_BLOCKS } from "../chain/admit-transaction";
import { type Chain, FINALITY_BLOCKS, NO_HASH, ROOT_ACCOUNT, TOTAL_SUPPLY } from "../chain/chain";
import type { ChainBlock } from "../chain/history";
import { parseParams } from "./errors";
import { blockIdSchema, blockReferenceSchema, findBlock } from "./params";

const GAS_LIMIT = DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config.max_gas_burnt;
const NO_SIGNATURE = `ed25519:${"1".repeat(64)}`;

const epochOf = (block: ChainBlock): number => Math.floor(block.height / EPOCH_BLOCKS);
const isoTime = (block: ChainBlock): string => nsToDate(block.timestampNs).toISOString();

/** Clients with strict types need these fields. There are no Merkle trees here to fill them from. */
function emptyRoots(names: string): object {
  return Object.fromEntries(names.split(" ").map((name) => [name, NO_HASH]));
}

function chunkView(block: ChainBlock): object {
  return {
    ...emptyRoots("outcome_root prev_state_root encoded_merkle_root outgoing_receipts_root tx_root"),
    chunk_hash: deriveId(block.hash, "chunk"),
    prev_block_hash: block.previousHash,
    encoded_length: 0,
    height_created: block.height,
    height_included: block.height,
    shard_id: 0,
    gas_used: 0,
    gas_limit: GAS_LIMIT,
    balance_burnt: "0",
    validator_proposals: [],
    signature: NO_SIGNATURE,
  };
}

export function block(chain: Chain, params: unknown): object {
  const found = findBlock(
    chain,
    parseParams(blockReferenceSchema, Array.isArray(params) ? { block_id: params[0] } : params),
  );
  const header = {
    ...emptyRoots("prev_state_root chunk_receipts_root chunk_headers_root chunk_tx_root outcome_root"),
    ...emptyRoots("challenges_root next_bp_hash block_merkle_root"),
    height: found.height,
    prev_height: found.previousHeight,
    hash: found.hash,
    prev_hash: found.previousHash,
    epoch_id: deriveId(chain.genesis.hash, epochOf(found)),
    next_epoch_id: deriveId(chain.genesis.hash, epochOf(found) + 1),
    timestamp: found.timestampNs,
    timestamp_nanosec: `${found.timestampNs}`,
    random_value: deriveId(found.hash, "random"),
    gas_price: `${found.gasPrice}`,
    total_supply: `${TOTAL_SUPPLY}`,
    last_final_block: chain.history.upTo(found.height - FINALITY_BLOCKS).hash,
    last_ds_final_block: found.previousHash,
    chunks_included: 1,
    chunk_mask: [true],
    validator_proposals: [],
    challenges_result: [],
    approvals: [],
    signature: NO_SIGNATURE,
    latest_protocol_version: chain.protocolVersion,
  };
  return { author: ROOT_ACCOUNT, header, chunks: [chunkView(found)] };
}

export function status(chain: Chain): object {
  const head = chain.head();
  const earliest = chain.history.earliest();
  return {
    version: { version: "airlock-localnet", build: "airlock", commit: "", rustc_version: "" },
    chain_id: chain.chainId,
    protocol_version: chain.protocolVersion,
    latest_protocol_version: chain.protocolVersion,
    genesis_hash: chain.genesis.hash,
    validators: [{ account_id: ROOT_ACCOUNT }],
    validator_account_id: ROOT_ACCOUNT,
    validator_public_key: chain.rootPublicKey,
    node_public_key: chain.rootPublicKey,
    uptime_sec: Math.floor(process.uptime()),
    sync_info: {
      latest_block_hash: head.hash,
      latest_block_height: head.height,
      latest_block_time: isoTime(head),
      latest_state_root: NO_HASH,
      earliest_block_hash: earliest.hash,
      earliest_block_height: earliest.height,
      earliest_block_time: isoTime(earliest),
      epoch_id: deriveId(chain.genesis.hash, epochOf(head)),
      epoch_start_height: Math.max(epochOf(head) * EPOCH_BLOCKS, chain.genesis.height),
      syncing: false,
    },
  };
}

/** Of the latest epoch only. */
export function validators(chain: Chain, params: unknown): object {
  parseParams(z.union([z.literal("latest"), z.tuple([z.null()]), z.object({ latest: z.null() })]), params);
  const { height, firstBlockHeight, stakes } = epochAt(chain.runtimeAt(chain.head()));
  const list = [...stakes].map(([account_id, stake]) => ({
    account_id,
    public_key: chain.rootPublicKey,
    stake: `${stake}`,
    shards: [0],
  }));
  return {
    epoch_height: height,
    epoch_start_height: Math.max(firstBlockHeight, chain.genesis.height),
    current_validators: list.map((each) => ({
      ...each,
      is_slashed: false,
      num_produced_blocks: 0,
      num_expected_blocks: 0,
    })),
    next_validators: list,
    current_fishermen: [],
    next_fishermen: [],
    current_proposals: [],
    prev_epoch_kickout: [],
  };
}

export function gasPrice(chain: Chain, params: unknown): object {
  const schema = z.object({ block_id: z.nullish(blockIdSchema) });
  const id = parseParams(schema, Array.isArray(params) ? { block_id: params[0] } : params).block_id ?? null;
  return { gas_price: `${(id === null ? chain.head() : findBlock(chain, { block_id: id })).gasPrice}` };
}

export function protocolConfig(chain: Chain, params: unknown): object {
  const { config } = chain.runtimeAt(findBlock(chain, parseParams(blockReferenceSchema, params)));
  return {
    protocol_version: chain.protocolVersion,
    chain_id: chain.chainId,
    genesis_time: isoTime(chain.genesis),
    genesis_height: chain.genesis.height,
    epoch_length: EPOCH_BLOCKS,
    gas_limit: GAS_LIMIT,
    min_gas_price: `${MIN_GAS_PRICE}`,
    transaction_validity_period: VALIDITY_BLOCKS,
    runtime_config: config,
  };
}
