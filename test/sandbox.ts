import { randomBytes } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { createClient } from "@/lib/near/client";
import { getBlock, getChainId } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { ONE_NEAR } from "@/lib/near/units";
import { createDriver } from "@/localnet/driver";
import { listen } from "@/localnet/http";
import { readKeyFile } from "@/localnet/key-file";
import type { Localnet } from "@/localnet/localnet";
import { createWallet } from "@/localnet/wallet/wallet";

const POLL_MS = 100;
const TIMEOUT_MS = 120_000;

/** Waits until all that has run so far has paid its refunds and is final. */
export async function settleNode(client: NearClient): Promise<void> {
  const { height } = await getBlock(client);
  const deadline = performance.now() + TIMEOUT_MS;
  while ((await getBlock(client, { final: true })).height <= height) {
    if (performance.now() > deadline) throw new Error("The sandbox has stopped making blocks.");
    await setTimeout(POLL_MS);
  }
}

/** A node skips blocks, and how long it takes each to be is in its own config. So this learns that as it goes. */
function fastForwarder(client: NearClient): (seconds: number) => Promise<void> {
  let secondsPerBlock: number | undefined;
  return async (seconds) => {
    let block = await getBlock(client);
    const target = block.timestampNs + BigInt(Math.ceil(seconds * 1e9));
    while (block.timestampNs < target) {
      const left = Number(target - block.timestampNs) / 1e9;
      // The first skip is short enough for any block time. The measure includes the wait, so none overshoots.
      const blocks = Math.ceil(left / (secondsPerBlock ?? 10));
      await client.request("sandbox_fast_forward", { delta_height: blocks });
      await settleNode(client);
      const before = block;
      block = await getBlock(client);
      const measured = Number(block.timestampNs - before.timestampNs) / 1e9 / blocks;
      secondsPerBlock = Math.min(secondsPerBlock ?? measured, measured);
    }
  };
}

/** Test files share a running sandbox, so each gets an account of its own to create the others under. */
export async function joinSandbox(rpcUrl: string, keyFile: string | undefined): Promise<Localnet> {
  if (!keyFile)
    throw new Error("AIRLOCK_TEST_RPC needs AIRLOCK_TEST_KEY_FILE: the sandbox's validator_key.json.");
  const client = createClient({ rpcUrls: [rpcUrl], timeoutMs: TIMEOUT_MS });
  const validator = createDriver(client, await readKeyFile(keyFile));
  const root = await validator.createAccount(`t${randomBytes(4).toString("hex")}`, {
    balance: 1_000_000n * ONE_NEAR,
  });
  const driver = { ...createDriver(client, root), fastForward: fastForwarder(client) };
  const wallet = createWallet(driver.send);
  const { url: walletUrl, stop } = await listen(0, wallet.handler);
  return { rpcUrl, walletUrl, chainId: await getChainId(client), driver, addToWallet: wallet.add, stop };
}
