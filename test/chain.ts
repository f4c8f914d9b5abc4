import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { createClient } from "@/lib/near/client";
import { storageCost } from "@/lib/near/cost";
import { getChainId, viewAccount } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import type { Outcome } from "@/lib/near/types";
import { ONE_NEAR } from "@/lib/near/units";
import { createDriver, type Driver, idOf, type Receiver } from "@/localnet/driver";
import { listen } from "@/localnet/http";
import { readKeyFile, type Signer, writeKeyFile } from "@/localnet/key-file";
import { type Localnet, type LocalnetOptions, startLocalnet } from "@/localnet/localnet";
import { createWallet } from "@/localnet/wallet/wallet";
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
  /** `sandbox_patch_state`. */
  patchState(records: object[]): Promise<void>;
  /** Writes new records straight into an account's storage, and funds and counts the space that they take. */
  addRecords(account: Receiver, records: [key: Uint8Array, value: Uint8Array][]): Promise<void>;
  sendInBlocks(blocks: BlockTransaction[][]): Promise<Outcome[]>;
}

/** Long enough that a busy machine makes no block between two requests of `sendInBlocks`. */
const BLOCK_DELAY_MS = 5000;
const RECORDS_PER_PATCH = 10_000;

/** Test files share a running sandbox, so each gets an account of its own to create the others under. */
async function joinSandbox(rpcUrl: string, keyFile: string | undefined): Promise<Localnet> {
  if (!keyFile)
    throw new Error("AIRLOCK_TEST_RPC needs AIRLOCK_TEST_KEY_FILE: the sandbox's validator_key.json.");
  const client = createClient({ rpcUrls: [rpcUrl] });
  const driver = createDriver(client, await readKeyFile(keyFile));
  const root = await driver.createAccount(`t${randomBytes(4).toString("hex")}`, {
    balance: 1_000_000n * ONE_NEAR,
  });
  const ownDriver = createDriver(client, root);
  const wallet = createWallet(ownDriver.send);
  const { url: walletUrl, stop } = await listen(0, wallet.handler);
  return {
    rpcUrl,
    walletUrl,
    chainId: await getChainId(client),
    driver: ownDriver,
    addToWallet: wallet.add,
    stop,
  };
}

/** A fresh local chain, or the sandbox that AIRLOCK_TEST_RPC and AIRLOCK_TEST_KEY_FILE name. */
export async function startChain(options: Partial<LocalnetOptions> = {}): Promise<TestChain> {
  const { AIRLOCK_TEST_RPC, AIRLOCK_TEST_KEY_FILE } = process.env;
  const net = AIRLOCK_TEST_RPC
    ? await joinSandbox(AIRLOCK_TEST_RPC, AIRLOCK_TEST_KEY_FILE)
    : await startLocalnet({ port: 0, blockDelayMs: BLOCK_DELAY_MS, ...options });
  const { driver } = net;
  const { client } = driver;
  const keyFolder = await mkdtemp(join(tmpdir(), "airlock-keys-"));

  function withKeyFile(signer: Signer): TestAccount {
    const path = join(keyFolder, `${signer.accountId}.json`);
    return { ...signer, keyFile: () => writeKeyFile(path, signer, "private_key").then(() => path) };
  }

  async function patchState(records: object[]): Promise<void> {
    for (let start = 0; start < records.length; start += RECORDS_PER_PATCH) {
      await client.request("sandbox_patch_state", {
        records: records.slice(start, start + RECORDS_PER_PATCH),
      });
    }
  }

  const addRecords: TestChain["addRecords"] = async (receiver, records) => {
    const account_id = idOf(receiver);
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
    patchState,
    addRecords,
    sendInBlocks: (blocks) => sendInBlocks(client, blocks),
    async stop() {
      await net.stop();
      await rm(keyFolder, { recursive: true, force: true });
    },
  };
}
