import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { utf8Encode } from "@/lib/near/bytes";
import { ROOT } from "@/scripts/task";
import { startChain, type TestChain } from "@/test/chain";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { codeOf } from "@/test/upgrade-cases/family";
import { market } from "@/test/upgrade-cases/market-cases";
import { PUBLISHED } from "@/test/upgrade-cases/published";
import { deployFilled } from "@/test/upgrade-cases/try-case";
import type { Figure } from "./figure";
import { median } from "./median";
import type { ReviewCost } from "./review-once";

const RUNS = 7;
const LARGE = "ref-exchange-1.9.15";

type Cost = Omit<ReviewCost, "warns">;

interface Upgrade {
  accountId: string;
  code: Uint8Array;
  damaging: boolean;
}

async function reviewOnce(chain: TestChain, { accountId, code, damaging }: Upgrade): Promise<Cost> {
  const folder = mkdtempSync(path.join(os.tmpdir(), "airlock-bench-"));
  const file = path.join(folder, "next.wasm");
  writeFileSync(file, code);
  const args = ["scripts/run.mjs", "bench/review-once.ts", chain.rpcUrl, accountId, file, "migrate"];
  const cost: ReviewCost = JSON.parse(
    (await promisify(execFile)(process.execPath, args, { cwd: ROOT })).stdout,
  );
  rmSync(folder, { recursive: true });
  if (cost.warns !== damaging) throw new Error(`The review of ${accountId} came out wrong.`);
  return cost;
}

function medians(runs: Cost[]): Cost {
  const middle = (name: keyof Cost): number => median(runs.map((run) => run[name]));
  return {
    firstFindingsMs: middle("firstFindingsMs"),
    totalMs: middle("totalMs"),
    requests: middle("requests"),
    peakMegabytes: middle("peakMegabytes"),
    methods: middle("methods"),
  };
}

/** A migration that orphans the balances, on a market with this many records in three collections. */
async function atSize(chain: TestChain, records: number): Promise<Upgrade> {
  const { account } = await deployFilled(chain, await codeOf(market, "base"), market);
  const filler = Array.from({ length: records }, (_, index): [Uint8Array, Uint8Array] => {
    const user = `user${index}.near`;
    const [key, value] =
      [
        [`c${user}`, `"${index}"`],
        [`v${user}`, "3"],
        [`a${user}:dex.near`, "50"],
      ][index % 3] ?? [];
    return [utf8Encode(key ?? ""), utf8Encode(value ?? "")];
  });
  await chain.addRecords(account, filler);
  return { accountId: account.accountId, code: await codeOf(market, "collection-moved"), damaging: true };
}

async function ofLargeRust(chain: TestChain): Promise<Figure[]> {
  const published = PUBLISHED[LARGE];
  if (!REAL_CONTRACTS || !published?.next) {
    console.log("Set AIRLOCK_REAL_CONTRACTS to time a large Rust contract too.\n");
    return [];
  }
  const { account } = await deployFilled(chain, await readRealContract(LARGE), published);
  const code = await readRealContract(published.next.name);
  const runs: Cost[] = [];
  while (runs.length < RUNS)
    runs.push(await reviewOnce(chain, { accountId: account.accountId, code, damaging: false }));
  const cost = medians(runs);
  const name = `Rust, ${Math.round(code.length / 1000)} kB, ${cost.methods} methods`;
  return [
    { name: `${name}: the file's own checks`, value: cost.firstFindingsMs, unit: "ms" },
    { name: `${name}: the whole review`, value: cost.totalMs, unit: "ms", goal: 10_000 },
    { name: `${name}: requests`, value: cost.requests, unit: "requests", goal: 120 },
  ];
}

export default async function benchReviewCost(): Promise<Figure[]> {
  const chain = await startChain();
  try {
    const [few, many] = [await atSize(chain, 10_000), await atSize(chain, 100_000)];
    // In turns, so that a slow spell of the machine falls on both.
    const runs: [Cost, Cost][] = [];
    while (runs.length < RUNS) runs.push([await reviewOnce(chain, few), await reviewOnce(chain, many)]);
    const [small, large] = [medians(runs.map(([run]) => run)), medians(runs.map(([, run]) => run))];
    const growth = (name: string, key: keyof Cost): Figure => ({
      name: `${name}, 100,000 records against 10,000`,
      value: large[key] / small[key],
      unit: "times",
      goal: 1.2,
    });
    return [
      ...(await ofLargeRust(chain)),
      { name: "100,000 records: the whole review", value: large.totalMs, unit: "ms" },
      { name: "100,000 records: requests", value: large.requests, unit: "requests", goal: 120 },
      growth("Time", "totalMs"),
      growth("Requests", "requests"),
      growth("Peak memory", "peakMegabytes"),
    ];
  } finally {
    await chain.stop();
  }
}
