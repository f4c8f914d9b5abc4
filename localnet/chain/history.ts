import type { Block } from "@/lib/near/types";
import type { ActionReceipt, Execution } from "@/lib/vm/types";
import type { DecodedTransaction } from "./decode-transaction";
import type { BlockWriter } from "./store";

export interface ChainBlock extends Block {
  previousHash: string;
  previousHeight: number | null;
}

export interface TransactionRecord {
  transaction: DecodedTransaction;
  conversion: Execution;
  /** Its receipts so far by id, and what came of those that have run. */
  receipts: Map<string, ActionReceipt>;
  executions: Map<string, Execution>;
}

export interface HistoryLimits {
  maxBlocks: number;
  /** Of the transactions in those blocks and of what they wrote. */
  maxBytes: number;
}

/** The recent blocks and their transactions. Like a node that is no archive, it forgets the oldest. */
export interface History {
  add(block: ChainBlock, writer: BlockWriter, records: TransactionRecord[]): void;
  earliest(): ChainBlock;
  /** The latest that is no higher than this, or else the earliest. */
  upTo(height: number): ChainBlock;
  block(id: number | string): ChainBlock | undefined;
  transaction(hash: string): TransactionRecord | undefined;
}

export function createHistory(limits: HistoryLimits): History {
  const kept: { block: ChainBlock; writer: BlockWriter; hashes: string[]; bytes: number }[] = [];
  const blocks = new Map<number | string, ChainBlock>();
  const transactions = new Map<string, TransactionRecord>();
  let keptBytes = 0;

  return {
    add(block, writer, records) {
      const bytes = records.reduce((sum, record) => sum + record.transaction.size, writer.writtenBytes());
      kept.push({ block, writer, bytes, hashes: records.map((record) => record.transaction.hash) });
      keptBytes += bytes;
      blocks.set(block.height, block).set(block.hash, block);
      for (const record of records) transactions.set(record.transaction.hash, record);

      while (kept.length > 1 && (kept.length > limits.maxBlocks || keptBytes > limits.maxBytes)) {
        const oldest = kept.shift() as (typeof kept)[number];
        keptBytes -= oldest.bytes;
        blocks.delete(oldest.block.height);
        blocks.delete(oldest.block.hash);
        for (const hash of oldest.hashes) transactions.delete(hash);
        kept[0]?.writer.forgetEarlier();
      }
    },
    earliest: () => kept[0]?.block as ChainBlock,
    upTo: (height) => (kept.findLast(({ block }) => block.height <= height) ?? kept[0])?.block as ChainBlock,
    block: (id) => blocks.get(id),
    transaction: (hash) => transactions.get(hash),
  };
}
