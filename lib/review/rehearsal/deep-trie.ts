import { type Played, play } from "./copy";
import { failureCause } from "./failure-cause";

/** A write pays for each trie node on its way. The VM counts those of a small chain; a busy shard has more. */
const DEPTH_FACTOR = 4;
/** Fewer writes than this differ by a Tgas or two. */
const MANY_WRITES = 50;

/** Whether a transaction that went through would run out of gas if its writes cost what they may on mainnet. */
export async function failsInDeepTrie({ before, transaction, changes }: Played): Promise<boolean> {
  if (changes.data.length < MANY_WRITES) return false;
  const config = structuredClone(before.runtime.config);
  config.wasm_config.ext_costs.touching_trie_node *= DEPTH_FACTOR;
  return (
    failureCause(await play({ ...before, runtime: { ...before.runtime, config } }, transaction)) === "gas"
  );
}
