import { randomUUID } from "node:crypto";
import { configOfProtocol, LATEST_PROTOCOL } from "@/lib/near/runtime-config";
import { NS_PER_MS, ONE_NEAR } from "@/lib/near/units";
import { ASSUMED_EPOCH } from "@/lib/vm/epoch";
import { deriveId } from "@/lib/vm/ids";
import { MIN_GAS_PRICE } from "@/lib/vm/standalone";
import type { State } from "@/lib/vm/state";
import { keyStorageBytes } from "@/lib/vm/storage-stake";
import type { Epoch, NodeError, Runtime } from "@/lib/vm/types";
import { admitTransaction } from "./admit-transaction";
import type { DecodedTransaction } from "./decode-transaction";
import { type ChainBlock, createHistory, type History, type HistoryLimits } from "./history";
import { createReceiptQueue } from "./receipt-queue";
import { createStore, type Snapshot } from "./store";

export const ROOT_ACCOUNT = "test.near";
export const TOTAL_SUPPLY = 1_000_000_000n * ONE_NEAR;
export const NO_HASH = "1".repeat(32);

const BLOCK_MS = 1000;
/** A block is final once the chain is this much higher. */
export const FINALITY_BLOCKS = 2;
/** As in near-sandbox, the root account is the one validator. */
const ROOT_STAKE = 50_000_000n * ONE_NEAR;
const FIRST_EPOCH: Epoch = { ...ASSUMED_EPOCH, stakes: new Map([[ROOT_ACCOUNT, ROOT_STAKE]]) };
const epoch = (): Epoch => FIRST_EPOCH;

export interface ChainOptions extends Partial<HistoryLimits> {
  rootPublicKey: string;
  chainId?: string;
  /** The latest when left out. */
  protocolVersion?: number;
  /** How long work that nobody waits for is left before the next block. */
  blockDelayMs?: number;
  /** Starts its clock in the past, so that fast-forwarding through a history can end at the present. */
  clockBehindMs?: number;
}

/** A chain of one node and one shard. It makes a block when one is wanted. */
export interface Chain {
  chainId: string;
  protocolVersion: number;
  genesis: ChainBlock;
  rootPublicKey: string;
  history: History;
  /** The latest block. An idle chain first catches up with the clock. */
  head(): ChainBlock;
  final(): ChainBlock;
  runtimeAt(block: ChainBlock): Runtime<Snapshot>;
  /** Queues a transaction for the next block. */
  submit(transaction: DecodedTransaction, onRefusal?: (error: NodeError) => void): void;
  /** Transactions or receipts wait for the next block. */
  isBusy(): boolean;
  /** `patch` changes the state directly, before anything else in the block. */
  produceBlock(patch?: (state: State) => void): void;
  fastForward(blocks: number): void;
  stop(): void;
}

export function createChain(options: ChainOptions): Chain {
  const { rootPublicKey, chainId = "localnet", blockDelayMs = BLOCK_MS } = options;
  const { maxBlocks = 10_000, maxBytes = 128_000_000 } = options;
  const { protocolVersion = LATEST_PROTOCOL } = options;
  const config = configOfProtocol(protocolVersion);
  const store = createStore();
  const history = createHistory({ maxBlocks, maxBytes });
  const receipts = createReceiptQueue();
  const pool: { transaction: DecodedTransaction; onRefusal?: (error: NodeError) => void }[] = [];
  let skippedMs = -(options.clockBehindMs ?? 0);
  let timer: NodeJS.Timeout | undefined;

  const nowNs = (): bigint => BigInt(Date.now() + skippedMs) * NS_PER_MS;
  const isBusy = (): boolean => pool.length > 0 || !receipts.isEmpty();

  const genesis: ChainBlock = {
    height: 1,
    hash: deriveId(randomUUID()),
    timestampNs: nowNs(),
    gasPrice: MIN_GAS_PRICE,
    previousHash: NO_HASH,
    previousHeight: null,
  };
  let head = genesis;
  const first = store.writer(genesis.height);
  const { num_bytes_account } = config.transaction_costs.storage_usage_config;
  const storageBytes = num_bytes_account + keyStorageBytes(rootPublicKey, "full", config);
  first.setAccount(ROOT_ACCOUNT, {
    balance: TOTAL_SUPPLY - ROOT_STAKE,
    locked: ROOT_STAKE,
    storageBytes,
    checksum: null,
  });
  first.setAccessKey(ROOT_ACCOUNT, rootPublicKey, { nonce: 0n, permission: "full" });
  history.add(genesis, first, []);

  function schedule(): void {
    clearTimeout(timer);
    if (isBusy()) timer = setTimeout(() => produce(1), blockDelayMs).unref();
  }

  function produce(heights: number, patch?: (state: State) => void): void {
    const now = nowNs();
    const block: ChainBlock = {
      height: head.height + heights,
      hash: deriveId(head.hash),
      timestampNs: now > head.timestampNs ? now : head.timestampNs + 1n,
      gasPrice: head.gasPrice,
      previousHash: head.hash,
      previousHeight: head.height,
    };
    const state = store.writer(block.height);
    const runtime = { state, config, block, chainId, epoch };
    patch?.(state);
    const included = pool.splice(0).flatMap(({ transaction, onRefusal }) => {
      const admitted = admitTransaction(runtime, transaction, history.block(transaction.blockHash)?.height);
      if ("refusal" in admitted) {
        onRefusal?.(admitted.refusal);
        return [];
      }
      const record = {
        transaction,
        conversion: admitted.execution,
        receipts: new Map(),
        executions: new Map(),
      };
      return [{ receipt: admitted.receipt, record }];
    });
    receipts.run(runtime, included);
    history.add(
      block,
      state,
      included.map(({ record }) => record),
    );
    head = block;
    schedule();
  }

  return {
    chainId,
    protocolVersion,
    genesis,
    rootPublicKey,
    history,
    isBusy,
    head() {
      const missed = Math.floor(Number((nowNs() - head.timestampNs) / NS_PER_MS) / BLOCK_MS);
      if (missed > 0 && !isBusy()) produce(missed);
      return head;
    },
    final: () => history.upTo(head.height - FINALITY_BLOCKS),
    runtimeAt: (block) => ({ state: store.at(block.height), config, block, chainId, epoch }),
    submit(transaction, onRefusal) {
      pool.push({ transaction, onRefusal });
      schedule();
    },
    produceBlock: (patch) => produce(1, patch),
    fastForward(blocks) {
      for (let left = blocks; left > 0; ) {
        // The last blocks are really made, so that the skip is final when it ends.
        const step = isBusy() ? 1 : Math.max(1, left - FINALITY_BLOCKS);
        skippedMs += step * BLOCK_MS;
        produce(step);
        left -= step;
      }
    },
    stop: () => clearTimeout(timer),
  };
}
