import type { Epoch, Runtime } from "./types";

/** As on mainnet. */
export const EPOCH_BLOCKS = 43_200;

/** For want of a node's: epochs are counted from the first block, and nobody has a stake. */
export const ASSUMED_EPOCH: Epoch = {
  height: 1,
  firstBlockHeight: 0,
  blocks: EPOCH_BLOCKS,
  stakes: new Map(),
};

/** The epoch of the runtime's block, which a rehearsal may have moved past a cooldown. */
export function epochAt({ epoch, block }: Pick<Runtime, "epoch" | "block">): Epoch {
  const known = epoch?.() ?? ASSUMED_EPOCH;
  const passed = Math.floor((block.height - known.firstBlockHeight) / known.blocks);
  return {
    ...known,
    height: known.height + passed,
    firstBlockHeight: known.firstBlockHeight + passed * known.blocks,
  };
}
