import { FOREIGN_CODE, leaving } from "@/contract/test/foreign-code";
import { createTeam, deployGoverned, padded, rawUpload, type Team } from "@/contract/test/governed";
import { growHistory, measureMethods } from "@/contract/test/measure-methods";
import { loadExample } from "@/contract/toolchain/examples";
import { toBase64 } from "@/lib/near/bytes";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { startChain, type TestChain } from "@/test/chain";
import type { Figure } from "./figure";

const SIZES = [100_000, 500_000, 1_500_000];
const HISTORY_LENGTH = 1000;

const { wasm_config, transaction_costs } = DEFAULT_RUNTIME_CONFIG;
const costs = wasm_config.ext_costs;
const { function_call_cost_per_byte: callByte, deploy_contract_cost_per_byte: deployByte } =
  transaction_costs.action_creation_config;

// The floor: what the protocol charges for each byte of code, were the contract to run no instruction at all.
const RECEIVE =
  callByte.send_not_sir + callByte.execution + costs.read_register_byte + costs.write_memory_byte;
const HASH_AND_STORE = costs.sha256_byte + costs.storage_write_value_byte + 2 * costs.read_memory_byte;
const READ =
  costs.storage_read_value_byte +
  costs.storage_large_read_overhead_byte +
  costs.write_register_byte +
  costs.read_register_byte +
  costs.write_memory_byte;
const DEPLOY = costs.read_memory_byte + deployByte.send_sir + deployByte.execution;
const REMOVE = costs.storage_remove_ret_value_byte + costs.write_register_byte;

const STEPS = {
  raw: { name: "Propose raw", floorPerByte: RECEIVE + HASH_AND_STORE, goal: 1.06 },
  base64: { name: "Propose in base64", floorPerByte: (RECEIVE * 4) / 3 + HASH_AND_STORE, goal: 1.22 },
  accept: { name: "Accept", floorPerByte: READ + DEPLOY + REMOVE, goal: 1.22 },
};

function tgas(name: string, gas: bigint): Figure {
  return { name, value: Number(gas) / 1e12, unit: "Tgas" };
}

/** The goals hold at the guest book's own size. */
async function measureUpgrade(
  chain: TestChain,
  team: Team,
  current: Uint8Array,
  next: Uint8Array,
): Promise<Figure[]> {
  const book = await deployGoverned(chain, team, current, { policy: { cooldown: 0 } });
  const isOwnSize = next === current;
  const label = isOwnSize ? "the guest book" : `${next.length / 1000} kB`;
  const figures: Figure[] = [];
  const record = (step: keyof typeof STEPS, gas: bigint, note = ""): void => {
    const { name, floorPerByte, goal } = STEPS[step];
    figures.push(tgas(`${name}, ${label}${note}`, gas), {
      name: `${name}, ${label}${note}, against the floor`,
      value: Number(gas) / (floorPerByte * next.length),
      unit: "×",
      goal: isOwnSize ? goal : undefined,
    });
  };

  const code = toBase64(next);
  if (code.length < wasm_config.limit_config.max_transaction_size) {
    record("base64", (await book.must(team.maintainer, "propose_update", { code })).gasBurnt);
    await book.must(team.maintainer, "reject_update");
  }
  // No build of the library is this small, so such code can only be deployed by leaving governance.
  const leaves = next.length < current.length;
  const options = leaves ? leaving("start") : undefined;
  record("raw", (await book.must(team.maintainer, "propose_update_raw", rawUpload(next, options))).gasBurnt);
  const { checksum } = await book.proposal();
  const accept = await book.must(team.alice, "accept_update", { checksum });
  record("accept", accept.gasBurnt, leaves ? " (leaving governance)" : "");
  return figures;
}

async function measureHistory(chain: TestChain, team: Team, code: Uint8Array): Promise<Figure[]> {
  const book = await deployGoverned(chain, team, code, { policy: { cooldown: 0 } });
  await growHistory(chain, team, book, 1);
  const early = await measureMethods(team, book, code);
  await growHistory(chain, team, book, HISTORY_LENGTH);
  const late = await measureMethods(team, book, code);
  return Object.entries(early).flatMap(([method, gas]) => [
    tgas(`${method}, from 1 history entry`, gas),
    tgas(`${method}, from 1,000 entries`, late[method] as bigint),
  ]);
}

/** Gas burnt by whole transactions, sent by an account other than the contract's. */
export default async function measureGas(): Promise<Figure[]> {
  const guestBook = await loadExample("guestbook-v1");
  const chain = await startChain();
  try {
    const team = await createTeam(chain);
    const figures: Figure[] = [
      { name: "The guest book", value: guestBook.length / 1000, unit: "kB", goal: 540 },
    ];
    const sized = SIZES.map((size) => padded(size < guestBook.length ? FOREIGN_CODE : guestBook, size));
    for (const next of [guestBook, ...sized])
      figures.push(...(await measureUpgrade(chain, team, guestBook, next)));
    return [...figures, ...(await measureHistory(chain, team, guestBook))];
  } finally {
    await chain.stop();
  }
}
