import { loadExample } from "@/contract/toolchain/examples";
import { getBlock } from "@/lib/near/read";
import type { Outcome } from "@/lib/near/types";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { propose, vote } from "@/localnet/demo/govern";
import { deployGuestbook, MIGRATE } from "@/localnet/demo/guestbook";
import { createDriver, type Driver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";
import type { TestChain } from "@/test/chain";

import { requests } from "./requests";
import { PROBE, transactions } from "./transactions";

// What `localnet/real-node.json` records: played on a real node to write it, and on the local chain to check it.

/** Fees count the bytes of account ids, so the story's have the same length on every chain. */
const PARENT_LENGTH = 32;

/** Differ from run to run, or are left empty by the local chain. */
const VOLATILE = new Set([
  "block_height",
  "nonce",
  "ak_nonce",
  "tx_nonce",
  "proof",
  "metadata",
  "id",
  "jsonrpc",
]);

function stable(value: unknown, parentId: string): unknown {
  const text = JSON.stringify(value, (key, each) =>
    VOLATILE.has(key) ? undefined : typeof each === "bigint" ? `${each}` : each,
  );
  return JSON.parse(text.replaceAll(parentId, "PARENT").replace(/\b[1-9A-HJ-NP-Za-km-z]{42,44}\b/g, "HASH"));
}

export interface Story {
  exact: Record<string, unknown>;
  /** The guest book's upgrade. Its gas holds only for the builds that were measured. */
  upgrade: { steps: Record<string, unknown>; builds: string[]; gas: Record<string, number> };
}

async function upgrade(driver: Driver, owner: Signer): Promise<Story["upgrade"]> {
  const [v1, v2] = [await loadExample("guestbook-v1"), await loadExample("guestbook-v2")];
  const policy = { maintainers: [owner], owners: [owner], cooldownMs: 3_600_000 };
  const book = await deployGuestbook(driver, { policy });
  const outcomes: Record<string, Outcome> = {
    sign: await driver.call(owner, book, "add_message", { text: "Hello" }),
    propose: await propose(driver, owner, book, v2, { initCall: MIGRATE }),
    "accept without arguments": await driver.call(owner, book, "accept_update"),
  };
  await driver.fastForward(3601);
  outcomes.accept = await vote(driver, owner, book, "accept");
  const each = <T>(read: (outcome: Outcome) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(outcomes).map(([name, outcome]) => [name, read(outcome)]));
  const steps = each(({ receipts }) =>
    receipts.map(({ executorId, failure, logs }) =>
      [
        executorId,
        failure ? "failed" : "ran",
        ...logs.flatMap((log) => /"event":"(\w+)"/.exec(log)?.[1] ?? []),
      ].join(" "),
    ),
  );
  return { steps, builds: [v1, v2].map(sha256HexSync), gas: each(({ gasBurnt }) => Number(gasBurnt)) };
}

export async function playStory(chain: TestChain): Promise<Story> {
  const name = "s".repeat(PARENT_LENGTH - chain.root.accountId.length - 1);
  const parent = await chain.createAccount(name, { balance: 1000n * ONE_NEAR });
  const driver = { ...createDriver(chain.client, parent), fastForward: chain.fastForward };
  const probe = await driver.createAccount("probe");
  const alice = await driver.createAccount("alice");
  const owner = await driver.createAccount("owner");
  await driver.deploy(probe, PROBE);
  const isFinalBehind =
    (await getBlock(chain.client, { final: true })).height < (await getBlock(chain.client)).height;
  const exact = {
    "final lags": isFinalBehind,
    ...(await transactions(chain, probe, alice)),
    ...(await requests(chain, probe, owner)),
  };
  const played = await upgrade(driver, owner);
  return {
    exact: stable(exact, parent.accountId) as Story["exact"],
    upgrade: { ...played, steps: stable(played.steps, parent.accountId) as Story["exact"] },
  };
}
