import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { storageCost } from "@/lib/near/cost";
import { viewAccount } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import type { NearClient, Outcome } from "@/lib/near/types";
import { type Driver, idOf, type Receiver } from "@/localnet/driver";
import { type Signer, writeKeyFile } from "@/localnet/key-file";
import { type Localnet, type LocalnetOptions, startLocalnet } from "@/localnet/localnet";
import { joinSandbox, settleNode } from "./sandbox";
import { type BlockTransaction, sendInBlocks } from "./send-in-blocks";

/** The tests run on a real sandbox node, which makes blocks in its own time. */
export const ON_REAL_NODE = Boolean(process.env.AIRLOCK_TEST_RPC);

export interface TestAccount extends Signer {
  /** Writes its key as near-cli does, and gives the path. */
  keyFile(): Promise<string>;
}

export interface TestChain extends Driver, Omit<Localnet, "driver"> {
  root: TestAccount;
  createAccount(...args: Parameters<Driver["createAccount"]>): Promise<TestAccount>;
  /** Waits until what a page or a command has sent has paid its refunds and is final. */
  settle(): Promise<void>;
  /** `sandbox_patch_state`. */
  patchState(records: object[]): Promise<void>;
  /** Writes new records straight into an account's storage, and funds and counts the space that they take. */
  addRecords(account: Receiver, records: [key: Uint8Array, value: Uint8Array][]): Promise<void>;
  /** Needs the local chain: a test that uses it is skipped if `ON_REAL_NODE`. */
  sendInBlocks(blocks: BlockTransaction[][]): Promise<Outcome[]>;
}

/** Long enough that a busy machine makes no block between two requests of `sendInBlocks`. */
const BLOCK_DELAY_MS = 5000;
/** A refund takes a block, and two more make it final. */
const BLOCKS_TO_SETTLE = 3;
/** A node takes no request over 2 MiB. */
const BYTES_PER_PATCH = 2_000_000;

/** A fresh local chain, or the sandbox that AIRLOCK_TEST_RPC and AIRLOCK_TEST_KEY_FILE name. */
export async function startChain(options: Partial<LocalnetOptions> = {}): Promise<TestChain> {
  const { AIRLOCK_TEST_RPC, AIRLOCK_TEST_KEY_FILE } = process.env;
  if (!AIRLOCK_TEST_RPC) return startLocalChain(options);
  return equip(await joinSandbox(AIRLOCK_TEST_RPC, AIRLOCK_TEST_KEY_FILE), settleNode);
}

/** For tests of the local chain itself, whatever node the others run on. */
export async function startLocalChain(options: Partial<LocalnetOptions> = {}): Promise<TestChain> {
  return equip(await startLocalnet({ port: 0, blockDelayMs: BLOCK_DELAY_MS, ...options }), settleLocalChain);
}

/** An empty patch makes a block, and unlike a fast-forward it leaves the clock alone. */
async function settleLocalChain(client: NearClient): Promise<void> {
  for (let made = 0; made < BLOCKS_TO_SETTLE; made++)
    await client.request("sandbox_patch_state", { records: [] });
}

async function equip(net: Localnet, settleChain: (client: NearClient) => Promise<void>): Promise<TestChain> {
  const { driver } = net;
  const { client } = driver;
  const keyFolder = await mkdtemp(join(tmpdir(), "airlock-keys-"));

  function withKeyFile(signer: Signer): TestAccount {
    const path = join(keyFolder, `${signer.accountId}.json`);
    return { ...signer, keyFile: () => writeKeyFile(path, signer, "private_key").then(() => path) };
  }

  const settle = (): Promise<void> => settleChain(client);

  async function patchState(records: object[]): Promise<void> {
    let batch: object[] = [];
    let bytes = 0;
    for (const record of records) {
      const size = JSON.stringify(record).length + 1;
      if (bytes + size > BYTES_PER_PATCH && batch.length > 0) {
        await client.request("sandbox_patch_state", { records: batch });
        [batch, bytes] = [[], 0];
      }
      batch.push(record);
      bytes += size;
    }
    await client.request("sandbox_patch_state", { records: batch });
    await settle();
  }

  const addRecords: TestChain["addRecords"] = async (receiver, records) => {
    const account_id = idOf(receiver);
    // Writing the account back would undo a refund that lands in between.
    await settle();
    const { balance, locked, checksum, storageBytes } = await viewAccount(client, account_id);
    const extra = DEFAULT_RUNTIME_CONFIG.transaction_costs.storage_usage_config.num_extra_bytes_record;
    const added = records.reduce((bytes, [key, value]) => bytes + key.length + value.length + extra, 0);
    const account = {
      amount: `${balance + storageCost(added, DEFAULT_RUNTIME_CONFIG)}`,
      locked: `${locked}`,
      code_hash: hexToBase58(checksum ?? "00".repeat(32)),
      storage_usage: storageBytes + added,
    };
    await patchState([
      { Account: { account_id, account } },
      ...records.map(([key, value]) => ({
        Data: { account_id, data_key: toBase64(key), value: toBase64(value) },
      })),
    ]);
  };

  return {
    ...driver,
    ...net,
    root: withKeyFile(driver.root),
    createAccount: (...args) => driver.createAccount(...args).then(withKeyFile),
    settle,
    patchState,
    addRecords,
    sendInBlocks: (blocks) => sendInBlocks(client, blocks),
    async stop() {
      await net.stop();
      await rm(keyFolder, { recursive: true, force: true });
    },
  };
}
