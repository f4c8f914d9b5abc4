import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readHistory } from "@/lib/governance/history";
import { readContract } from "@/lib/governance/read-contract";
import { ballotState } from "@/lib/governance/state";
import { createClient } from "@/lib/near/client";
import { getBlock } from "@/lib/near/read";
import { nsToDate } from "@/lib/near/units";
import { type HostConfig, parseHostConfig } from "@/lib/queries/stored/host-config";
import { sha256Hex } from "@/lib/wasm/checksum";
import { type Demo, startDemo } from "./demo";
import { readerOf, vote } from "./demo/govern";
import { createDriver, type Driver } from "./driver";
import { readKeyFile } from "./key-file";

let root: string;
let demo: Demo;
let config: HostConfig;
let driver: Driver;

const download = async (path) => new Uint8Array(await (await fetch(demo.url + path)).arrayBuffer());
const read = (name) => readContract(readerOf(driver), `${name}.test.near`, { viewer: null });

beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), "airlock-out-"));
  await writeFile(join(root, "index.html"), "");
  demo = await startDemo({ port: 0, root });
  config = parseHostConfig(await download("/airlock.config.json"));
  const { rpcUrls, chainId } = config.networks.local;
  const owner = await readKeyFile(join(demo.credentialsFolder, chainId, "owner.test.near.json"));
  driver = createDriver(createClient({ rpcUrls, chainId }), owner);
});
afterAll(async () => {
  await demo.stop();
  await rm(root, { recursive: true });
  expect(existsSync(demo.credentialsFolder)).toBe(false);
});

it("lists a contract in each state, at the present time", async () => {
  const states = {};
  for (const { accountId } of config.networks.local.contracts) {
    const { adapter, proposal, nowNs } = await read(accountId.split(".")[0]);
    states[accountId] =
      `${adapter} ${proposal ? ballotState(proposal, nowNs) : "idle"} ${proposal?.approvals ?? ""}`.trim();
  }
  expect(states).toEqual({
    "guestbook.test.near": "airlock idle",
    "cooling.test.near": "airlock cooling",
    "ready.test.near": "airlock ready",
    "council.test.near": "airlock ready second-owner.test.near",
    "archive.test.near": "airlock idle",
    "dao-owned.test.near": "airlock ready",
    "counter.test.near": "near-plugins-0.5 ready",
    "flawed.test.near": "airlock ready",
    "dao-counter.test.near": "watch-only idle",
  });
  expect((await readDao(driver.client, "dao.test.near")).nextId).toBe(2);
  expect(Math.abs(nsToDate((await getBlock(driver.client)).timestampNs) - Date.now())).toBeLessThan(60_000);
});

it("has a past with a rejection, a deploy and a policy change", async () => {
  const { entries } = await readHistory(readerOf(driver), await read("archive"));
  expect(entries.map((entry) => entry.status)).toEqual(["applied", "deployed", "rejected"]);
});

it("offers the file that is proposed, and keys that can accept it", async () => {
  const sample = config.demo.samples.find(({ name }) => name === "guestbook-v2.wasm");
  await vote(driver, driver.root, "council.test.near", "accept");
  expect((await read("council")).account.checksum).toBe(await sha256Hex(await download(sample.url)));
  expect(await driver.view("council.test.near", "get_messages")).toHaveLength(3);
});
