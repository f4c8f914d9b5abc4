import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { viewBytes } from "@/lib/near/read";
import { DAY_MS, ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployGuestbook } from "@/localnet/demo/guestbook";
import { ROOT } from "@/scripts/task";
import { startChain, type TestChain } from "@/test/chain";
import { type FaultProxy, startFaultProxy } from "@/test/fault-proxy";
import { startReceiver } from "@/test/receiver";
import { scriptedContract } from "@/test/scripted-contract";
import type { Figure } from "./figure";

const CONTRACTS = 1000;
/** Requests a minute. At a public node's 60, the same round would take over an hour. */
const ALLOWANCE = 2400;
const WARM_ROUNDS = 100;
const ROUNDS = 1000;
const MINUTE_MS = 60_000;

/** Answers each message with the memory that the command holds. */
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(
  'process.on("message", () => { gc(); gc(); const m = process.memoryUsage(); process.send(m.heapUsed + m.external); });',
)}`;

/** Accounts that answer as a real governed contract does. A thousand engines would only measure the local chain. */
async function addContracts(chain: TestChain): Promise<string[]> {
  const policy = { maintainers: [chain.root], owners: [chain.root], cooldownMs: DAY_MS };
  const book = await deployGuestbook(chain, { policy });
  const status = await viewBytes(chain.client, book.accountId, "get_update_status");
  const code = scriptedContract({ get_update_status: [["value_return", status]] });
  const account = {
    amount: `${10n * ONE_NEAR}`,
    locked: "0",
    code_hash: hexToBase58(await sha256Hex(code)),
    storage_usage: code.length + 100,
  };
  const ids = Array.from({ length: CONTRACTS }, (_, n) => `watched-${n}.${chain.root.accountId}`);
  await chain.patchState(
    ids.flatMap((account_id) => [
      { Account: { account_id, account } },
      { Contract: { account_id, code: toBase64(code) } },
    ]),
  );
  return ids;
}

function startWatch(args: string[]): ChildProcess {
  const execArgv = ["--import", "tsx", "--expose-gc", "--import", REPORT_MEMORY];
  return fork(path.join(ROOT, "cli/main.ts"), ["watch", ...args], {
    cwd: ROOT,
    execArgv,
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
}

async function oneRound(proxy: FaultProxy, args: string[], state: string): Promise<Figure[]> {
  const lift = proxy.inject({ kind: "limit", requests: ALLOWANCE, windowMs: MINUTE_MS });
  const [code] = await once(
    startWatch([...args, "--state", state, "--once", "--rate", `${ALLOWANCE}`]),
    "exit",
  );
  lift();
  const seen = Object.keys(JSON.parse(readFileSync(state, "utf8")).contracts).length;
  if (code !== 0 || seen !== CONTRACTS)
    throw new Error(`The watcher saw ${seen} contracts, and exited with ${code}.`);
  const requests = proxy.requests.splice(0);
  const inMinute = (fromMs: number): number =>
    requests.filter(({ atMs }) => atMs >= fromMs && atMs < fromMs + MINUTE_MS).length;
  const busiest = Math.max(...requests.map(({ atMs }) => inMinute(atMs)));
  return [
    {
      name: "Watching 1,000 contracts: requests for each, in a round",
      value: requests.length / CONTRACTS,
      unit: "",
    },
    {
      name: "The busiest minute, of a node's allowance of 2,400",
      value: (100 * busiest) / ALLOWANCE,
      unit: "%",
      goal: 100,
    },
    {
      name: "Requests that the node refused",
      value: requests.filter(({ fault }) => fault).length,
      unit: "",
      goal: 0,
    },
  ];
}

async function manyRounds(proxy: FaultProxy, ids: string[], args: string[]): Promise<Figure[]> {
  const child = startWatch([...ids, ...args, "--interval", "0.001s"]);
  async function bytesAfter(rounds: number): Promise<number> {
    for (let done = 0; done < rounds; await sleep(50)) {
      if (child.exitCode !== null) throw new Error("The watcher has ended.");
      done += proxy.requests
        .splice(0)
        .filter(({ name, accountId }) => name === "view_account" && accountId === ids[0]).length;
    }
    child.send("memory");
    return (await once(child, "message"))[0];
  }
  try {
    const warm = await bytesAfter(WARM_ROUNDS);
    const growth = (await bytesAfter(ROUNDS)) - warm;
    return [
      { name: "The watcher's heap after 100 rounds of 3 contracts", value: warm / 1e6, unit: "MB" },
      { name: "Its growth over 1,000 more", value: growth / 1e6, unit: "MB", goal: 2 },
    ];
  } finally {
    child.kill();
    await once(child, "exit");
  }
}

export default async function watchBenchmark(): Promise<Figure[]> {
  const [chain, receiver] = [await startChain(), await startReceiver()];
  const proxy = await startFaultProxy(chain.rpcUrl);
  const folder = mkdtempSync(path.join(tmpdir(), "airlock-watch-"));
  const at = (name: string): string => path.join(folder, name);
  try {
    const ids = await addContracts(chain);
    writeFileSync(at("list.txt"), ids.join("\n"));
    const args = ["--rpc", proxy.url, "--notify", receiver.url];
    return [
      ...(await oneRound(proxy, [...args, "--list", at("list.txt")], at("all.json"))),
      ...(await manyRounds(proxy, ids.slice(0, 3), [...args, "--state", at("few.json")])),
    ];
  } finally {
    await Promise.all([proxy.stop(), receiver.stop(), chain.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
}
