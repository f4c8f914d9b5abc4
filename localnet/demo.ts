import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXAMPLES, loadExample } from "@/contract/toolchain/examples";
import { hasCode } from "@/lib/near/error";
import { STORY_MS, seedDemo } from "./demo/seed";
import { writeKeyFile } from "./key-file";
import { DEFAULT_RPC_PORT, type Localnet, startLocalnet } from "./localnet";
import { serveDashboard } from "./serve-dashboard";

export interface DemoOptions {
  /** The dashboard's; 0 takes a free one. */
  port: number;
  /** The chain's and the wallet's. Left out, it is the usual one if that is free. */
  rpcPort?: number;
  /** Where to write the accounts' keys; a temporary folder when left out. */
  home?: string;
  /** The static export; the package's own when left out. */
  root?: string;
  onProgress?: (step: string) => void;
}

export interface Demo {
  url: string;
  rpcUrl: string;
  /** Laid out as near-cli's: `localnet/ACCOUNT.json`. */
  credentialsFolder: string;
  accounts: { accountId: string; role: string }[];
  stop(): Promise<void>;
}

const SAMPLES = [
  { example: "guestbook-v1", description: "The first guest book, for setting up a contract of your own." },
  { example: "guestbook-v2", description: "Upgrades v1. It needs the init call migrate." },
  { example: "guestbook-v3", description: "Upgrades v2, with no init call." },
  { example: "owned-counter-v2", description: "The blob that the DAO is voting to send to its counter." },
] as const;

async function startChain({ port, rpcPort }: DemoOptions): Promise<Localnet> {
  const start = (on: number): Promise<Localnet> => startLocalnet({ port: on, clockBehindMs: STORY_MS });
  if (rpcPort !== undefined || port === 0) return start(rpcPort ?? 0);
  return start(DEFAULT_RPC_PORT).catch((error) =>
    hasCode(error, "PORT_UNAVAILABLE") ? start(0) : Promise.reject(error),
  );
}

/** A local chain with contracts in every state, a wallet with an account for each role, and the dashboard. */
export async function startDemo(options: DemoOptions): Promise<Demo> {
  const { port, root, onProgress } = options;
  const cleanUps: (() => Promise<void>)[] = [];
  const stop = async (): Promise<void> => void (await Promise.all(cleanUps.map((cleanUp) => cleanUp())));
  try {
    // The dashboard comes first, so that a port in use is reported before the slow steps.
    const ready = deferred<object>();
    const files = new Map<string, Uint8Array>();
    const dashboard = await serveDashboard({ port, root, files, config: ready.promise });
    cleanUps.push(dashboard.stop);
    for (const example of EXAMPLES) await loadExample(example, onProgress);

    onProgress?.("Starting the local chain with its demo contracts");
    const { rpcUrl, walletUrl, chainId, driver, addToWallet, stop: stopChain } = await startChain(options);
    cleanUps.push(stopChain);
    const seeded = await seedDemo(driver);

    const home = options.home ?? (await mkdtemp(join(tmpdir(), "airlock-demo-")));
    if (!options.home) cleanUps.push(() => rm(home, { recursive: true, force: true }));
    for (const account of seeded.accounts) {
      addToWallet(account, account.role);
      await writeKeyFile(join(home, chainId, `${account.accountId}.json`), account, "private_key");
    }
    const samples = [];
    for (const { example, description } of SAMPLES) {
      const url = `/samples/${example}.wasm`;
      files.set(url, await loadExample(example));
      samples.push({ name: `${example}.wasm`, url, description });
    }
    const accounts = seeded.accounts.map(({ accountId, role }) => ({ accountId, role }));
    const local = { rpcUrls: [rpcUrl], chainId, walletUrl, contracts: seeded.contracts };
    ready.resolve({ version: 1, defaultNetwork: "local", networks: { local }, demo: { samples } });
    return { url: dashboard.url, rpcUrl, credentialsFolder: home, accounts, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function deferred<T>(): { promise: Promise<T>; resolve(value: T): void } {
  let resolve: (value: T) => void = () => {};
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
